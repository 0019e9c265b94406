/** The kinds of move, in hundredths. The rest change a block's shape. */
export declare const SHIFTS = 44;
export declare const SWAPS = 31;
export declare const PASSES = 11;
/** So many moves in a row are of one kind, which lets the processor foresee their course. */
export declare const RUN = 16;
/** How far off a swap may lead, and how near a neighbour is. */
export declare const SWAP_REACH = 1.6;
export declare const NEIGHBOUR_REACH = 0.1;
/** The greatest share by which one move changes a soft block's width. */
export declare const STRETCH = 0.5;
/** In fair shares of all the overlap. It bounds how fast a block's weight grows. */
export declare const MOST_OVERLAP_COUNTED = 4;
/** A cut between tiles goes through the median of so many random blocks, and so lies elsewhere in each phase. */
export declare const CUT_SAMPLES = 15;
/** How much longer than the other a tile's side may be, and still at times be left uncut. */
export declare const CUT_LENIENCE = 0.6;
/** How far a block may go beyond its tile's region and the other blocks of that. */
export declare const TILE_MARGIN = 1;
/** Of a net with more pins, only so many count in a phase: the outermost, a quarter on each side. */
export declare const MOST_PINS = 48;
/** The shares of tied moves in which partners follow, and in which a block keeps to its partners. */
export declare const DRAGS = 0.3;
export declare const SNAPS = 0.45;
/** The share of one block's moves that all blocks of one of its ties make too. */
export declare const CARRIES = 0.1;
/** The power to which a tie's weight fades at a review. */
export declare const TIE_MEMORY = 0.95;
/** A miss of this length raises a tie's weight as one fair share of overlap does a block's. */
export declare const FAIR_MISS = 0.01;
/** In fair misses. A preference must give way in the end, so its weight stays below overlap's. */
export declare const MOST_MISS_REQUIRED = 4;
export declare const MOST_MISS_PREFERRED = 2;
/** Sliding cannot mend unequal sizes, so they count as this much more. */
export declare const STEP_OF_SIZE = 0.1;
