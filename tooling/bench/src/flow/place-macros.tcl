# OpenROAD's own macro placer, with its default weights.
foreach lef [split $env(LEFS) \n] { read_lef $lef }
read_def $env(DEF)
set_thread_count $env(THREADS)
rtl_macro_placer -halo_width $env(HALO) -halo_height $env(HALO) -target_util $env(DENSITY) \
  -report_directory $env(OUT).reports -write_macro_placement $env(OUT)
