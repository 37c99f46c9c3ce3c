VAR coins = 3

-> jetty

=== jetty ===
The ferry rocks at the jetty.[pause=0.4] Its keeper does not look up.
Crossing is [b]two coins[/b]. You have {coins}. # speaker: Keeper
-> haggle

=== haggle ===
* [Ask about the far shore]
  Reeds, mostly.[pause=0.5] Herons in the reeds, and eels under the herons. My father rowed a tax collector over once, and he liked it so well that he has not come back, nor have the taxes.[page]And [shake]something[/shake] that eats the eels. # speaker: Keeper
  -> haggle
* [Offer one coin]
  Then I will row you [wave]half way[/wave]. # speaker: Keeper
  -> haggle
* [Pay]
  ~ coins -= 2
  You step aboard, with {coins} coin left.
  -> END
