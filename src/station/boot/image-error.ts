/** A boot image that cannot be used. The message gives the cause; the reader adds the file. */
export class ImageError extends Error {}
