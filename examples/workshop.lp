\ A workshop that has taken more orders than it has hours for.
Maximize
 profit: 30 chairs + 60 tables
Subject To
 wood: 2 chairs + 5 tables <= 200
 hours: 4 chairs + 2 tables <= 160
 orders: chairs >= 50
End
