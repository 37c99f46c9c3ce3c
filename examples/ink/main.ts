// Ink: a story written in ink, run by inkjs and told through Dialogue, with a portrait, pages, pauses and choices.
import type { Story } from 'inkjs/engine/Story';
import { Compiler } from 'inkjs/full';
import { atlas, Game, type Graphics, markup, palette, Screen, type Script, textFile, wait } from 'tanager';
import { Dialogue } from 'tanager/ui';

class Jetty extends Screen {
  art = this.preload({ story: textFile('ferry.ink'), cast: atlas('emberwing/cast.json', { filter: 'nearest' }) });

  start(): void {
    this.script(this.tell());
  }

  *tell(): Script {
    const story: Story = new Compiler(this.art.story).Compile();
    while (story.canContinue) {
      const line = story.Continue()?.trim() ?? '';
      const speaker = story.currentTags?.find((tag) => tag.startsWith('speaker: '))?.replace('speaker: ', '');
      const portrait = speaker ? this.art.cast.animation('owl') : undefined;
      const choices = story.currentChoices.map(({ text, index }) => ({ label: text, value: index }));
      const chosen = yield* this.push(new Dialogue(markup(line), { speaker, portrait, choices, lines: 2 }));
      if (chosen !== undefined) story.ChooseChoiceIndex(chosen);
    }
    yield* wait(1);
    this.replace(new Jetty());
  }

  draw(g: Graphics): void {
    g.circle(610, 110, 46, '#ffe2c0');
    g.rect(0, 190, 800, 310, '#27406b');
    g.rect(0, 205, 300, 14, '#8f5b3c');
    for (const x of [60, 170, 280]) g.rect(x, 190, 12, 70, '#74462f');
    g.polygon(
      [
        { x: 330, y: 205 },
        { x: 500, y: 205 },
        { x: 470, y: 238 },
        { x: 355, y: 238 },
      ],
      '#b9824f',
    );
  }
}

await new Game({ width: 800, height: 500, background: palette.slate }).start(new Jetty());
