g3 1 1 0	# problem unknown
 7 7 0 0 4 	# vars, constraints, objectives, ranges, eqns
 3 0 3 0 0 0	# nonlinear constrs, objs; ccons: lin, nonlin, nd, nzlb
 0 0	# network constraints: nonlinear, linear
 3 0 0 	# nonlinear vars in constraints, objectives, both
 0 0 0 1	# linear network variables; functions; arith, flags
 0 0 0 0 0 	# discrete variables: binary, integer, nonlinear (b,c,o)
 19 0 	# nonzeros in Jacobian, obj. gradient
 18 18	# max name lengths: constraints, variables
 0 0 0 0 0	# common exprs: b,c,o,c1,o1
C0	#wardrop[north].bc
o16	#-
o0	#+
o2	#*
n10
o2	#*
n0.15
o5	#^
o2	#*
n0.5
o0	#+
v0	#flow[north]
v2	#flow[bridge]
n4
o2	#*
n30
o2	#*
n0.15
o5	#^
o2	#*
n0.16666666666666666
v0	#flow[north]
n4
C1	#wardrop[south].bc
o16	#-
o0	#+
o2	#*
n30
o2	#*
n0.15
o5	#^
o2	#*
n0.16666666666666666
v1	#flow[south]
n4
o2	#*
n10
o2	#*
n0.15
o5	#^
o2	#*
n0.5
o0	#+
v1	#flow[south]
v2	#flow[bridge]
n4
C2	#wardrop[bridge].bc
o16	#-
o54	# sumlist
3	# (n)
o2	#*
n10
o2	#*
n0.15
o5	#^
o2	#*
n0.5
o0	#+
v0	#flow[north]
v2	#flow[bridge]
n4
o2	#*
n2
o2	#*
n0.15
o5	#^
o2	#*
n0.16666666666666666
v2	#flow[bridge]
n4
o2	#*
n10
o2	#*
n0.15
o5	#^
o2	#*
n0.5
o0	#+
v1	#flow[south]
v2	#flow[bridge]
n4
C3	#demand
n0
C4	#wardrop[north].c
n0
C5	#wardrop[south].c
n0
C6	#wardrop[bridge].c
n0
x4	# initial guess
0 0	#flow[north]
1 0	#flow[south]
2 0	#flow[bridge]
4 0	#time
r	#7 ranges (rhs's)
4 40.0	#wardrop[north].bc
4 40.0	#wardrop[south].bc
4 22.0	#wardrop[bridge].bc
4 6	#demand
5 1 1	#wardrop[north].c
5 1 2	#wardrop[south].c
5 1 3	#wardrop[bridge].c
b	#7 bounds (on variables)
2 0	#flow[north]
2 0	#flow[south]
2 0	#flow[bridge]
3	#wardrop[north].bv
3	#time
3	#wardrop[south].bv
3	#wardrop[bridge].bv
k6	#intermediate Jacobian column lengths
3
6
10
12
15
17
J0 4	#wardrop[north].bc
0 0
2 0
3 1
4 1
J1 4	#wardrop[south].bc
1 0
2 0
4 1
5 1
J2 5	#wardrop[bridge].bc
0 0
1 0
2 0
4 1
6 1
J3 3	#demand
0 1
1 1
2 1
J4 1	#wardrop[north].c
3 1
J5 1	#wardrop[south].c
5 1
J6 1	#wardrop[bridge].c
6 1
