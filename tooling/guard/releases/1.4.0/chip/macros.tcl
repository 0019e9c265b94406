place_macro -macro_name {bank\[0\].ram} -location {27.055 3.6} -orientation MX
place_macro -macro_name {bank\[1\].ram} -location {7.055 6.565} -orientation R180
place_macro -macro_name {bank\[2\].ram} -location {3.025 20.695} -orientation R180
place_macro -macro_name {bank\[3\].ram} -location {37.545 41.175} -orientation R0
place_macro -macro_name {bank\[4\].ram} -location {34.075 55.175} -orientation R0
place_macro -macro_name {bank\[5\].ram} -location {3.46 56.6} -orientation MY
