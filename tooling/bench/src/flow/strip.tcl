# Makes of a finished DEF what a flow has before it places macros: whole rows, tracks, and no places.
foreach lef [split $env(LEFS) \n] { read_lef $lef }
read_def $env(DEF)
set block [ord::get_db_block]

foreach net [$block getNets] {
  if {[$net getSigType] in {POWER GROUND}} {
    foreach port [$net getBTerms] { odb::dbBTerm_destroy $port }
    odb::dbNet_destroy $net
  } elseif {[$net getWire] ne "NULL"} {
    odb::dbWire_destroy [$net getWire]
  }
}
foreach port [$block getBTerms] {
  foreach pin [$port getBPins] { odb::dbBPin_destroy $pin }
}
foreach blockage [$block getBlockages] { odb::dbBlockage_destroy $blockage }
foreach obstruction [$block getObstructions] { odb::dbObstruction_destroy $obstruction }
foreach instance [$block getInsts] {
  $instance setPlacementStatus NONE
  $instance setOrient R0
  set nets [lmap pin [$instance getITerms] { $pin getNet }]
  if {![$instance isBlock] && [lsearch -not $nets NULL] < 0} { odb::dbInst_destroy $instance }
}

set core [$block getCoreArea]
lassign [list [$core xMin] [$core yMin] [$core dx] [$core dy]] left bottom width height
set site [[lindex [$block getRows] 0] getSite]
foreach row [$block getRows] { odb::dbRow_destroy $row }
for {set row 0} {$row < $height / [$site getHeight]} {incr row} {
  odb::dbRow_create $block ROW_$row $site $left [expr {$bottom + $row * [$site getHeight]}] \
    [lindex {R0 MX} [expr {$row % 2}]] HORIZONTAL [expr {$width / [$site getWidth]}] [$site getWidth]
}

set die [$block getDieArea]
foreach layer [[ord::get_db_tech] getLayers] {
  if {[$layer getRoutingLevel] == 0 || [$block findTrackGrid $layer] ne "NULL"} continue
  set tracks [odb::dbTrackGrid_create $block $layer]
  set pitch [$layer getPitch]
  $tracks addGridPatternX [expr {$pitch / 2}] [expr {[$die dx] / $pitch}] $pitch
  $tracks addGridPatternY [expr {$pitch / 2}] [expr {[$die dy] / $pitch}] $pitch
}
write_def $env(OUT)
