# As much of OpenROAD as our scripts call, with the errors that it raises. Lengths are nanometres.
namespace eval ord {
  proc get_db_block {} { return ::block }
  proc microns_to_dbu {length} { expr {round($length * 1000)} }
}
set blockages {}
set instances {}

proc core {args} {
  lassign [lmap length $args { ord::microns_to_dbu $length }] x y width height
  set ::core [list $x $y [expr {$x + $width}] [expr {$y + $height}]]
}

proc ::block {method args} {
  if {$method eq "getBlockages"} { return $::blockages }
  dict get $::instances {*}$args
}

oo::class create Instance {
  variable class size status corner orientation halo
  constructor {args} {
    lassign $args class width height status x y
    set size [list [ord::microns_to_dbu $width] [ord::microns_to_dbu $height]]
    set corner [list [ord::microns_to_dbu $x] [ord::microns_to_dbu $y]]
    lassign {R0 NULL} orientation halo
  }
  method change {key value} {
    if {$status in {FIXED LOCKED} && [set $key] ne $value} { error ODB-0359 }
    set $key $value
  }
  method setOrient {value} { my change orientation $value }
  method setLocation {args} { my change corner $args }
  method setPlacementStatus {value} { set status $value }
  method addHalo {args} { set halo $args }
  method getHalo {} { return $halo }
  method isBlock {} { expr {$class eq "BLOCK"} }
  method isPlaced {} { expr {$status ni {NONE UNPLACED}} }
  method boxAt {x y} {
    lassign [expr {[regexp {R90|R270} $orientation] ? [lreverse $size] : $size}] width height
    list $x $y [expr {$x + $width}] [expr {$y + $height}]
  }
  method box {} { my boxAt {*}$corner }
}
proc instance {name args} { dict set ::instances $name [Instance new {*}$args] }

oo::class create Blockage {
  variable fields
  constructor {args} { set fields $args }
  method getInstance {} { lindex $fields 4 }
  method getBBox {} { self }
  method setSoft {} {}
  method unknown {side} { lindex $fields [lsearch {xMin yMin xMax yMax} $side] }
}
namespace eval odb {
  proc dbBox_create {inst args} { $inst addHalo {*}$args }
  proc dbBlockage_create {block args} { lindex [lappend ::blockages [Blockage new {*}$args]] end }
  proc dbBlockage_destroy {old} { set ::blockages [lsearch -all -inline -not -exact $::blockages $old] }
}

proc place_macro {- name - location - orientation args} {
  set inst [dict get $::instances $name]
  if {![$inst isBlock]} { error MPL-0021 }
  if {"-exact" ni $args} { error "it would be snapped" }
  set corner [lmap length $location { ord::microns_to_dbu $length }]
  lassign [$inst boxAt {*}$corner] left bottom right top
  lassign $::core x0 y0 x1 y1
  if {$left < $x0 || $bottom < $y0 || $right > $x1 || $top > $y1} { error MPL-0034 }
  $inst setOrient $orientation
  $inst setLocation {*}$corner
  lassign [$inst box] left bottom right top
  foreach other [dict values $::instances] {
    if {$other eq $inst || ![$other isPlaced] || "-allow_overlap" in $args} continue
    lassign [$other box] x0 y0 x1 y1
    if {$left < $x1 && $x0 < $right && $bottom < $y1 && $y0 < $top} { error MPL-0041 }
  }
  $inst setPlacementStatus LOCKED
}

proc report {} {
  foreach inst [dict values $::instances] { puts [$inst box] }
  puts "[llength $::blockages] blockages"
}
