// The sound of a struck drum. Nothing is made until the first strike, which is a gesture of the user's.
import type { App } from './app.js';
import type { Tone } from './messages.js';

/** Seconds. A sudden start would click. */
const ATTACK = 0.003;

function ring(context: BaseAudioContext, tones: Tone[]): GainNode {
  const output = context.createGain();
  output.connect(context.destination);
  const now = context.currentTime;
  for (const [frequency, loudness, decay] of tones.filter(([pitch]) => pitch < context.sampleRate / 2)) {
    const [source, gain] = [new OscillatorNode(context, { frequency }), new GainNode(context, { gain: 0 })];
    gain.gain
      .setValueAtTime(0, now)
      .linearRampToValueAtTime(loudness, now + ATTACK)
      .setTargetAtTime(0, now + ATTACK, decay);
    source.connect(gain).connect(output);
    source.start(now);
    source.stop(now + 8 * decay);
  }
  return output;
}

/** Each sound damps the last, so no tones at all make silence. */
export function connectSound(app: App): void {
  let context: AudioContext | undefined;
  let last: GainNode | undefined;
  app.on('sound', ({ tones }) => {
    if (context) last?.gain.setTargetAtTime(0, context.currentTime, 5 * ATTACK);
    if (tones.length === 0) return;
    try {
      context ??= new AudioContext();
      context.resume().catch(() => undefined);
      last = ring(context, tones);
    } catch {
      app.notify('This browser cannot make sound.', true);
    }
  });
}
