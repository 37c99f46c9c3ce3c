import { Buffer, type Graphics } from 'tanager';

/** A question over a dimmed game. It pops with true for Enter and false for Escape. */
class Question extends Buffer<boolean> {
  overlay = true;
  text: string;

  constructor(text: string) {
    super();
    this.text = text;
  }

  update(): void {
    if (this.input.pressed('confirm')) this.pop(true);
    if (this.input.pressed('cancel')) this.pop(false);
  }

  draw(g: Graphics): void {
    g.fill('#12131fdd');
    g.text(`${this.text}\nEnter: yes    Escape: no`, g.width / 2, g.height / 2, { size: 28, lineSpacing: 16 });
  }
}

export class Pause extends Buffer<'quit'> {
  overlay = true;

  async update(): Promise<void> {
    if (this.input.pressed('pause')) this.pop();
    else if (this.input.pressed('KeyQ') && (await this.push(new Question('Give up this game?')))) this.pop('quit');
  }

  draw(g: Graphics): void {
    g.fill('#12131faa');
    g.text('Paused\nP: go on    Q: quit', g.width / 2, g.height / 2, { size: 28, lineSpacing: 16 });
  }
}

export class GameOver extends Question {
  constructor(won: boolean, score: number) {
    super(`${won ? 'You win!' : 'Game over'}\n${score} points. Play again?`);
  }
}
