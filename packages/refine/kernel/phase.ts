/** Some moves for every block, at one point of the schedule. Costs are in units of the penalty for overlap. */
@unmanaged
class Phase {
  seed: f64;
  moves: f64;
  /** Where the far walls are. */
  width: f64;
  height: f64;
  temperature: f64;
  /** The longest shift. */
  stride: f64;
  /** What a unit of wirelength costs. */
  wireWeight: f64;
  /** The terms are dear to measure, so a move that needs them to gain more than this is dropped. */
  mostTermGain: f64;
  /** The overlap of two large blocks weighs its square. */
  largeWeight: f64;
  /** 1 if the large blocks stay where they are. They may still flip. */
  holdsLarge: f64;
  /** The gap that blocks keep. */
  clearance: f64;
  weightGrowth: f64;
  /** A preference that is missed by more pulls no harder. */
  preferenceReach: f64;
  /** For each unit of a block's side, on the whole floor. With 0, each tile goes by its own. */
  usualOverlap: f64;
}

/** The host writes it as an array of doubles. */
export const phase = changetype<Phase>(memory.data(offsetof<Phase>(), 16));
