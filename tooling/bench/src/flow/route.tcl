# The judge: sources anyone's macros, places the I/O pins and the cells, and routes globally.
foreach lef [split $env(LEFS) \n] { read_lef $lef }
read_def $env(DEF)
set_thread_count $env(THREADS)
source $env(MACROS)

set block [ord::get_db_block]
set halo [ord::microns_to_dbu $env(HALO)]
foreach macro [$block getInsts] {
  if {![$macro isBlock]} continue
  set box [$macro getBBox]
  puts "macro [$macro getName] [ord::dbu_to_microns [$box xMin]] [ord::dbu_to_microns [$box yMin]]"
  set core [$block getCoreArea]
  odb::dbBlockage_create $block \
    [expr {max([$box xMin] - $halo, [$core xMin])}] [expr {max([$box yMin] - $halo, [$core yMin])}] \
    [expr {min([$box xMax] + $halo, [$core xMax])}] [expr {min([$box yMax] + $halo, [$core yMax])}]
}

set_routing_layers -signal $env(LAYERS)
set_global_routing_layer_adjustment $env(LAYERS) 0.25
global_placement -density $env(DENSITY) -skip_io
place_pins -hor_layers $env(PINS_ACROSS) -ver_layers $env(PINS_UP)
global_placement -density $env(DENSITY)
# A flow would build a tree for the clock before it routes.
global_route -allow_congestion -congestion_iterations 5 -skip_large_fanout_nets 1000 -verbose
