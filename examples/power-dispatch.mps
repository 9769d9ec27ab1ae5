* Four periods of a day on a small grid: three plants, wind, and a battery.
* Power is in MW, cost in thousands, and a period lasts six hours.
NAME power-dispatch
ROWS
 N cost
 E demand_night
 E demand_morning
 E demand_noon
 E demand_evening
 E battery_night
 E battery_morning
 E battery_noon
 E battery_evening
 L ramp_morning
 L ramp_noon
 L ramp_evening
 L emissions
COLUMNS
 nuclear_night cost 0.066 demand_night 1
 coal_night cost 0.228 demand_night 1
 coal_night emissions 5.4
 coal_night ramp_morning -1
 gas_night cost 0.444 demand_night 1
 gas_night emissions 2.2
 wind_night demand_night 1
 charge_night demand_night -1 battery_night -5.4
 discharge_night demand_night 1 battery_night 6
 stored_night battery_night 1 battery_morning -1
 nuclear_morning cost 0.066 demand_morning 1
 coal_morning cost 0.228 demand_morning 1
 coal_morning emissions 5.4
 coal_morning ramp_morning 1
 coal_morning ramp_noon -1
 gas_morning cost 0.444 demand_morning 1
 gas_morning emissions 2.2
 wind_morning demand_morning 1
 charge_morning demand_morning -1 battery_morning -5.4
 discharge_morning demand_morning 1 battery_morning 6
 stored_morning battery_morning 1 battery_noon -1
 nuclear_noon cost 0.066 demand_noon 1
 coal_noon cost 0.228 demand_noon 1
 coal_noon emissions 5.4
 coal_noon ramp_noon 1
 coal_noon ramp_evening -1
 gas_noon cost 0.444 demand_noon 1
 gas_noon emissions 2.2
 wind_noon demand_noon 1
 charge_noon demand_noon -1 battery_noon -5.4
 discharge_noon demand_noon 1 battery_noon 6
 stored_noon battery_noon 1 battery_evening -1
 nuclear_evening cost 0.066 demand_evening 1
 coal_evening cost 0.228 demand_evening 1
 coal_evening emissions 5.4
 coal_evening ramp_evening 1
 gas_evening cost 0.444 demand_evening 1
 gas_evening emissions 2.2
 wind_evening demand_evening 1
 charge_evening demand_evening -1 battery_evening -5.4
 discharge_evening demand_evening 1 battery_evening 6
 stored_evening battery_evening 1 battery_night -1
RHS
 rhs demand_night 420
 rhs demand_morning 690
 rhs demand_noon 610
 rhs demand_evening 840
 rhs ramp_morning 120
 rhs ramp_noon 120
 rhs ramp_evening 120
 rhs emissions 4000
RANGES
 range ramp_morning 240
 range ramp_noon 240
 range ramp_evening 240
BOUNDS
 LO limit nuclear_night 240
 UP limit nuclear_night 300
 UP limit coal_night 260
 UP limit gas_night 350
 UP limit wind_night 230
 UP limit charge_night 100
 UP limit discharge_night 100
 UP limit stored_night 500
 LO limit nuclear_morning 240
 UP limit nuclear_morning 300
 UP limit coal_morning 260
 UP limit gas_morning 350
 UP limit wind_morning 120
 UP limit charge_morning 100
 UP limit discharge_morning 100
 UP limit stored_morning 500
 LO limit nuclear_noon 240
 UP limit nuclear_noon 300
 UP limit coal_noon 260
 UP limit gas_noon 350
 UP limit wind_noon 90
 UP limit charge_noon 100
 UP limit discharge_noon 100
 UP limit stored_noon 500
 LO limit nuclear_evening 240
 UP limit nuclear_evening 300
 UP limit coal_evening 260
 UP limit gas_evening 350
 UP limit wind_evening 60
 UP limit charge_evening 100
 UP limit discharge_evening 100
 UP limit stored_evening 500
ENDATA
