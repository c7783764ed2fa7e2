package wire

func (*Hello) tag() byte       { return 1 }
func (*Bye) tag() byte         { return 2 }
func (*Beat) tag() byte        { return 3 }
func (*Join) tag() byte        { return 10 }
func (*Input) tag() byte       { return 11 }
func (*Ping) tag() byte        { return 12 }
func (*Point) tag() byte       { return 13 }
func (*Ready) tag() byte       { return 14 }
func (*Start) tag() byte       { return 15 }
func (*Choose) tag() byte      { return 16 }
func (*List) tag() byte        { return 17 }
func (*Profile) tag() byte     { return 18 }
func (*Say) tag() byte         { return 19 }
func (*Pause) tag() byte       { return 20 }
func (*Follow) tag() byte      { return 21 }
func (*ChooseModel) tag() byte { return 22 }
func (*ChooseGame) tag() byte  { return 23 }
func (*AddBot) tag() byte      { return 24 }
func (*Kick) tag() byte        { return 25 }
func (*Lock) tag() byte        { return 26 }
func (*ChooseFair) tag() byte  { return 27 }
func (*Leave) tag() byte       { return 28 }
func (*Lab) tag() byte         { return 29 }
func (*AllowLab) tag() byte    { return 30 }
func (*Tune) tag() byte        { return 31 }
func (*Edits) tag() byte       { return 32 }
func (*AskPhi) tag() byte      { return 33 }
func (*Order) tag() byte       { return 40 }
func (*Aim) tag() byte         { return 44 }
func (*Welcome) tag() byte     { return 50 }
func (*Pong) tag() byte        { return 51 }
func (*Status) tag() byte      { return 52 }
func (*Roster) tag() byte      { return 53 }
func (*Scores) tag() byte      { return 54 }
func (*Stage) tag() byte       { return 55 }
func (*Pivots) tag() byte      { return 56 }
func (*Cause) tag() byte       { return 57 }
func (*Chat) tag() byte        { return 58 }
func (*Listing) tag() byte     { return 59 }
func (*Retune) tag() byte      { return 60 }
func (*Report) tag() byte      { return 61 }
func (*Results) tag() byte     { return 62 }
func (*Nodes) tag() byte       { return 63 }
func (*Here) tag() byte        { return 64 }
func (*OrderCount) tag() byte  { return 70 }
func (*Recording) tag() byte   { return 100 }
func (*Frame) tag() byte       { return 101 }
func (*Revision) tag() byte    { return 102 }
func (*Identified) tag() byte  { return 104 }
func (*RandomKey) tag() byte   { return 105 }

func (*Request) tag() byte      { return 41 }
func (*RequestCount) tag() byte { return 71 }
func (*Reply) tag() byte        { return 72 }
func (*Asked) tag() byte        { return 103 }

func (*ReadsCollections) tag() byte { return 46 }
func (*HasCollections) tag() byte   { return 76 }

func (*LaneOffer) tag() byte  { return 47 }
func (*Stalled) tag() byte    { return 48 }
func (*LaneMode) tag() byte   { return 77 }
func (*LaneAnswer) tag() byte { return 78 }

var blanks = []blank{
	blankOf[LaneOffer](), blankOf[Stalled](), blankOf[LaneMode](), blankOf[LaneAnswer](),
	blankOf[ReadsCollections](), blankOf[HasCollections](),
	blankOf[Identified](), blankOf[RandomKey](),
	blankOf[Order](), blankOf[OrderCount](),
	blankOf[Aim](),
	blankOf[ChooseFair](), blankOf[Leave](), blankOf[Lab](), blankOf[AllowLab](), blankOf[Tune](), blankOf[Retune](), blankOf[Report](),
	blankOf[Hello](), blankOf[Bye](), blankOf[Beat](), blankOf[Join](), blankOf[Input](), blankOf[Ping](),
	blankOf[Point](), blankOf[Ready](), blankOf[Start](), blankOf[Choose](), blankOf[List](), blankOf[Profile](),
	blankOf[Say](), blankOf[Pause](), blankOf[Follow](), blankOf[ChooseModel](), blankOf[ChooseGame](), blankOf[AddBot](),
	blankOf[Kick](), blankOf[Lock](), blankOf[Welcome](), blankOf[Pong](), blankOf[Status](), blankOf[Roster](),
	blankOf[Scores](), blankOf[Stage](), blankOf[Pivots](), blankOf[Cause](), blankOf[Chat](), blankOf[Listing](),
	blankOf[Recording](), blankOf[Frame](), blankOf[Edits](), blankOf[AskPhi](), blankOf[Results](), blankOf[Nodes](), blankOf[Here](),
	blankOf[Revision](),
	blankOf[Request](), blankOf[RequestCount](), blankOf[Reply](), blankOf[Asked](),
}
