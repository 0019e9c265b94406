import type { Halo, Rect } from '@floorplan/core';
import type { Port } from '../design.js';
import { OPENROAD_ORIENTATIONS, roundMicrons, type MacroPlace } from './macro-place.js';
import { OWN, placeArguments, tclName } from './openroad.js';
import { tclWord } from './tcl-commands.js';

export interface ScriptedMacro extends MacroPlace {
  /** Whether the DEF has it fixed there already. */
  readonly isLocked: boolean;
  /** Whether to use `place_macro`, which takes only a CLASS BLOCK within the core. */
  readonly suitsPlacer: boolean;
  /** Whether its box overlaps another's, though their outlines do not. */
  readonly interlocks: boolean;
  readonly halo?: Halo;
  /** Where cells are to stay away for its sake. They go when it is placed again. */
  readonly softBlockages: readonly Rect[];
}

export interface ScriptedPort extends Rect, Pick<Port, 'name' | 'nameBytes'> {
  readonly layer: string;
}

/** These use the database alone, whose commands change less between versions than the placer's. */
const PROCEDURES = `namespace eval ${OWN} {
  proc find {kind name} {
    set found [[ord::get_db_block] find$kind $name]
    if {$found eq "NULL"} { error "the design has no $name" }
    return $found
  }
  proc units {microns} { lmap length $microns { ord::microns_to_dbu $length } }
  # By instance, the blockages that it has before this script.
  variable blockages {}
  proc index {} {
    variable blockages
    foreach blockage [[ord::get_db_block] getBlockages] { dict lappend blockages [$blockage getInstance] $blockage }
  }
  index
  proc blockages_of {inst} {
    variable blockages
    if {[dict exists $blockages $inst]} { dict get $blockages $inst }
  }
  # The placer refuses a fixed macro, minds the old places of others, and tests the core before it turns one.
  proc free {name orientation} {
    set inst [find Inst $name]
    foreach blockage [blockages_of $inst] { odb::dbBlockage_destroy $blockage }
    dict unset [namespace current]::blockages $inst
    $inst setPlacementStatus NONE
    $inst setOrient $orientation
  }
  # For a macro that the placer refuses, or a place that it would round.
  proc place {args} {
    set inst [find Inst [dict get $args -macro_name]]
    $inst setOrient [dict get $args -orientation]
    $inst setLocation {*}[units [dict get $args -location]]
    $inst setPlacementStatus LOCKED
  }
  # Rows are cut by it. A halo that the macro has already cannot be replaced.
  proc halo {name sides} {
    set inst [find Inst $name]
    if {[$inst getHalo] eq "NULL"} { odb::dbBox_create $inst {*}[units $sides] }
  }
  proc soft_blockage {name corners} {
    set inst [find Inst $name]
    foreach blockage [blockages_of $inst] {
      set box [$blockage getBBox]
      if {[list [$box xMin] [$box yMin] [$box xMax] [$box yMax]] eq [units $corners]} return
    }
    [odb::dbBlockage_create [ord::get_db_block] {*}[units $corners] $inst] setSoft
  }
  proc pin {name layer corners} {
    set port [find BTerm $name]
    foreach pin [$port getBPins] { odb::dbBPin_destroy $pin }
    set pin [odb::dbBPin_create $port]
    odb::dbBox_create $pin [[ord::get_db_tech] findLayer $layer] {*}[units $corners]
    $pin setPlacementStatus FIRM
  }
}`;

const listOf = (lengths: readonly number[]): string => `{${lengths.map(roundMicrons).join(' ')}}`;
const cornersOf = ({ x, y, width, height }: Rect): string => listOf([x, y, x + width, y + height]);

/** A script after which OpenROAD has each macro exactly there, whatever it had before. */
export function writeFlowScript(
  macros: readonly ScriptedMacro[],
  ports: readonly ScriptedPort[],
  unitsPerMicron: number,
): string {
  const moving = macros.filter(({ isLocked }) => !isLocked);
  // place_macro takes its microns in single precision.
  const survives = (length: number): boolean =>
    Math.abs(Math.fround(length) - length) * unitsPerMicron < 1 / 2;
  const commands = [
    ...moving.map(
      (macro) => `${OWN}::free ${tclName(macro)} ${OPENROAD_ORIENTATIONS[macro.orientation]}`,
    ),
    ...moving.map((macro) =>
      macro.suitsPlacer && survives(macro.x) && survives(macro.y)
        ? `place_macro ${placeArguments(macro)} -exact${macro.interlocks ? ' -allow_overlap' : ''}`
        : `${OWN}::place ${placeArguments(macro)}`,
    ),
    ...macros.flatMap((macro) => [
      ...(macro.halo ? [`${OWN}::halo ${tclName(macro)} ${listOf(macro.halo)}`] : []),
      ...macro.softBlockages.map(
        (rect) => `${OWN}::soft_blockage ${tclName(macro)} ${cornersOf(rect)}`,
      ),
    ]),
    ...ports.map(
      (port) => `${OWN}::pin ${tclName(port)} ${tclWord(port.layer)} ${cornersOf(port)}`,
    ),
  ];
  return commands.length > 0 ? [PROCEDURES, ...commands, ''].join('\n') : '';
}
