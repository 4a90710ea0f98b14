/** The state of the master section, which belongs to the night and not to the show's file. */
export interface Switches {
  master: number;
  blackout: boolean;
  freeze: boolean;
  overlay: boolean;
  locked: boolean;
}
