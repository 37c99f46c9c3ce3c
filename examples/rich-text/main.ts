// Rich text: mixed sizes, pictures, links, effects, prompts and a line limit. Press a gamepad's button, and the prompts change.
import { Game, type GlyphEffect, markup, markupWith, palette, RichText, Screen, texture } from 'tanager';

const rainbow: GlyphEffect = (pose, { index, time }) => {
  pose.color = `hsl(${Math.round(index * 24 + time * 160) % 360} 90% 70%)`;
};

const story = markupWith({ styles: { name: { color: '#ffd152', weight: 'bold' }, magic: { effect: rainbow } } });

class Page extends Screen {
  art = this.preload({ ball: texture('ball.png') });

  start(): void {
    const look = { x: 60, anchorX: 0, size: 22, wrap: 680, color: '#f4f1ea' };
    // What a player has typed is never read as markup.
    const player = '[b]Robin[/b]';
    const answer = this.add(new RichText('', { ...look, y: 335, color: '#aab2d5' }));
    const onLink = (link: string): void => {
      answer.text = markup`You went [i]${link}[/i].`;
    };
    const lines = [
      markup`[size=44][b]Rich[/b][/size] text is [i]slanted[/i], [u]underlined[/u] or [font=serif]in another font[/font].`,
      story`[name]${player}[/name] found a pearl ${this.art.ball} and [magic]something enchanted[/magic].`,
      markup`The sea is [wave][color=#5cc2ff]rolling gently[/color][/wave], and the mast is [shake]about to snap[/shake].`,
      markup`Press [action=confirm] to go on, or [action=cancel] to think again.`,
      markup`Go [link=north]north, to the hills[/link] or [link=south]south, to the harbour[/link]?`,
    ];
    for (const [i, line] of lines.entries())
      this.add(new RichText(line, { ...look, y: 60 + i * 58, linkColor: '#a8dd4b', onLink }));
    const log = 'Day nine. The wind has dropped again, and the cook has begun to name the biscuits. '.repeat(4);
    this.add(new RichText(log, { ...look, y: 415, size: 18, maxLines: 2 }));
  }
}

await new Game({ width: 800, height: 500, background: palette.slate }).start(new Page());
