/** Sound on its way to the line input. Lengths count stereo samples. */
export interface AudioQueue {
  chunks: Int16Array[];
  queued: number;
  /** Taken by the board so far, with any silence that stood in for missing sound. */
  heard: number;
}

export function enqueue(queue: AudioQueue, samples: Int16Array): void {
  queue.chunks.push(samples.slice());
  queue.queued += samples.length / 2;
}

/** Leaves the rest of `target` as it is when the queue runs dry. */
export function dequeue(queue: AudioQueue, target: Int16Array): void {
  queue.heard += target.length / 2;
  for (let filled = 0; filled < target.length && queue.chunks.length > 0;) {
    const [chunk] = queue.chunks;
    const count = Math.min(chunk.length, target.length - filled);
    target.set(chunk.subarray(0, count), filled);
    filled += count;
    queue.queued -= count / 2;
    if (count === chunk.length) queue.chunks.shift();
    else queue.chunks[0] = chunk.subarray(count);
  }
}
