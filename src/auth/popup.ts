// A popup answers over a channel and not to its opener, which a provider's opener policy would cut off.
import { POPUP_CHANNEL } from './landing.js';

const POLL_MS = 250;
const RECEIPT_MS = 5000;

/** Must be called while the click is still fresh, before anything is awaited. */
export function openPopup(): Window | null {
  const [width, height] = [520, 680];
  const [left, top] = [screenX + (outerWidth - width) / 2, screenY + (outerHeight - height) / 2];
  return open('about:blank', '_blank', `popup,width=${width},height=${height},left=${left},top=${top}`);
}

export function whenClosed(popup: Window): Promise<void> {
  return new Promise((resolve) => {
    const timer = setInterval(() => popup.closed && (clearInterval(timer), resolve()), POLL_MS);
  });
}

/** In the page that opened a popup: calls back with the answer that carries a state. Gives the function that stops it. */
export function onAnswer(state: string, receive: (answer: string) => void): () => void {
  const channel = new BroadcastChannel(POPUP_CHANNEL);
  channel.onmessage = ({ data: { answer } }: MessageEvent<{ answer?: string }>) => {
    if (!answer || new URL(answer).searchParams.get('state')?.split(';')[0] !== state) return;
    channel.postMessage({ received: answer });
    channel.close();
    receive(answer);
  };
  return () => channel.close();
}

/** In the popup: hands the answer over and closes. Resolves only if no page was waiting for it. */
export function handOver(answer: string): Promise<void> {
  const { searchParams } = new URL(answer);
  // After signing out there is nothing to hand over.
  if (!searchParams.has('code') && !searchParams.has('error')) close();
  const channel = new BroadcastChannel(POPUP_CHANNEL);
  channel.onmessage = ({ data }: MessageEvent<{ received?: string }>) => data.received === answer && close();
  channel.postMessage({ answer });
  return new Promise((resolve) => setTimeout(resolve, RECEIPT_MS));
}
