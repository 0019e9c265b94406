namespace eval floorplan {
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
}
floorplan::free {bank\[0\].ram} MX
floorplan::free {bank\[1\].ram} R0
floorplan::free {bank\[2\].ram} R0
floorplan::free {bank\[3\].ram} R0
floorplan::free {bank\[4\].ram} R0
floorplan::free {bank\[5\].ram} R0
place_macro -macro_name {bank\[0\].ram} -location {25.645 2.8} -orientation MX -exact
place_macro -macro_name {bank\[1\].ram} -location {25.645 16.8} -orientation R0 -exact
place_macro -macro_name {bank\[2\].ram} -location {45.645 28.345} -orientation R0 -exact
place_macro -macro_name {bank\[3\].ram} -location {36.955 42.35} -orientation R0 -exact
place_macro -macro_name {bank\[4\].ram} -location {28.345 56.6} -orientation R0 -exact
place_macro -macro_name {bank\[5\].ram} -location {8.345 56.6} -orientation R0 -exact
floorplan::halo {bank\[0\].ram} {1 1 1 1}
floorplan::soft_blockage {bank\[0\].ram} {24.645 2.8 44.645 15.8}
floorplan::halo {bank\[1\].ram} {1 1 1 1}
floorplan::soft_blockage {bank\[1\].ram} {24.645 15.8 44.645 29.8}
floorplan::halo {bank\[2\].ram} {1 1 1 1}
floorplan::soft_blockage {bank\[2\].ram} {44.645 27.345 64.645 41.345}
floorplan::soft_blockage {bank\[2\].ram} {64.645 27.345 68.6 41.345}
floorplan::halo {bank\[3\].ram} {1 1 1 1}
floorplan::soft_blockage {bank\[3\].ram} {35.955 41.35 55.955 55.35}
floorplan::halo {bank\[4\].ram} {1 1 1 1}
floorplan::soft_blockage {bank\[4\].ram} {27.345 55.6 47.345 68.6}
floorplan::halo {bank\[5\].ram} {1 1 1 1}
floorplan::soft_blockage {bank\[5\].ram} {7.345 55.6 27.345 68.6}
