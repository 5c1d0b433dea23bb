# English dates, times, sums and numbers, into Korean.

# March 3, 2018 and March 2018
transducer en-date
  from en
  kind date
  not-before +:|%
  final day year
  0          month  @en-month          ->   {month}월  as month
  month      the    the                NIL
  month|the  day    1..31/digits       ->   {day}일    as day
  month|the  day    1..31/nno          ->   {day}일    as day
  day|month  comma  ,|of               NIL
  day|month|comma  year  1000..2999/digits  <<-  {year}년  as year

# 3 March 2018 and the third of March
transducer en-day-first
  from en
  kind date
  final month year
  0       day    1..31/digits       ->   {day}일    as day
  0       nth    1..31/nno          ->   {day}일    as day
  nth     of     of                 NIL
  day|nth|of  month  @en-month      <-   {month}월  as month
  month   comma  ,                  NIL
  month|comma  year  1000..2999/digits  <<-  {year}년  as year

transducer en-iso-date
  from en
  kind date
  final day
  0      y      1000..2999/digits  ->   {year}년   as year
  y      year   +-|/|.             NIL
  year   m      +0..99/digits      ->   {month}월  as month
  m      month  +-|/|.             NIL
  month  day    +0..99/digits      ->   {day}일    as day

# 3/4/2018 is read in the order that the date setting gives, unless only the other order is possible.
transducer en-numeric-date
  from en
  kind date
  final year
  0      m      1..12/digits        ->   {month}월  as month  if !uk
  0      d      1..31/digits        ->   {day}일    as day
  0      m      1..12/digits        ->   {month}월  as month  if uk
  m      month  +/                  NIL
  month  both   +1..31/digits       ->   {day}일    as day
  d      day    +/                  NIL
  day    both   +1..12/digits       <-   {month}월  as month
  both   slash  +/                  NIL
  slash  year   +1000..2999/digits  <<-  {year}년   as year

# A month alone. May, March and August are also a verb or a name, so they need the word before them.
transducer en-month
  from en
  kind date
  final month
  0  month  @en-plain-month  ->  {month}월  as month

transducer en-month-in-context
  from en
  kind date
  after in|last|next|this|since|until|till|from|early|late|mid|mid-|every|during|through|between
  not-before +'s|’s
  final month
  0  month  @en-month  ->  {month}월  as month

transducer en-tentative-month
  from en
  kind date
  tentative
  final month
  0  month  @en-month  ->  {month}월  as month

transducer en-weekday
  from en
  kind weekday
  final day
  0  day  @en-weekday  ->  {word}  as name

transducer en-decade
  from en
  kind date
  final decade
  0  n       1000..2990/digits  NIL          as number
  n  decade  +s|'s|’s           ->   {n}년대

transducer en-year
  from en
  kind date
  after in|since|until|year
  not-before \w+/NNS
  final year
  0  year  1800..2099/digits  ->  {year}년  as year

transducer en-time
  from en
  kind time
  not-before +:
  not-after +:
  final end
  0       hour    0..24/nnc        ->   {hour}시    as hour
  hour    colon   +:               NIL
  hour    colon   +.               NIL
  colon   minute  +00..00/digits   NIL
  colon   minute  +01..59/digits   ->   {minute}분  as minute
  minute  colon2  +:               NIL
  colon2  second  +00..00/digits   NIL
  colon2  second  +01..59/digits   ->   {second}초  as second
  hour    sharp   o'clock|o’clock  NIL
  hour|minute|second|sharp  half  @en-period  NIL   as period
  minute|second|sharp|half  end   END         <<-  {meridiem@ko-meridiem}

transducer en-noon
  from en
  kind time
  final time
  0  time  @en-noon  ->  {word}  as hour

transducer en-money
  from en
  kind money
  final sum named
  0        minus  -|−                NIL               as minus
  0|minus  sign   @en-currency-sign  NIL               as unit
  sign     sum    \w+/figures        ->   {n}{gap}{word}  as number
  sign     sum    \w+/short          ->   {n}{gap}{word}  as number
  0        n      \w+/nnc            NIL               as number
  0        n      \w+/short          NIL               as number
  n        dash   +-                 NIL
  n|dash   named  @en-currency       ->   {n}{gap}{word}  as unit

transducer en-percent
  from en
  kind percent
  final share
  0  n      \w+/nnc      NIL             as number
  n  share  @en-percent  ->   {n}{word}  as unit

transducer en-fraction
  from en
  kind fraction
  final part
  0     n     1..9/spelled  ->   {n}       as number
  n     dash  +-            NIL
  n|dash  part  @en-part    <<-  {word}    as denominator

transducer en-ordinal
  from en
  kind ordinal
  final nth
  0  nth  \w+/nth   ->  {nth}번째  as number
  0  nth  11../nno  ->  {nth}번째  as number

transducer en-small-ordinal
  from en
  kind ordinal
  tentative
  final nth
  0  nth  @en-first  ->  {word}     as number
  0  nth  \w+/nno    ->  {nth}번째  as number

transducer en-number
  from en
  kind number
  final n
  0  n  \w+/figures   ->  {n}  as number
  0  n  11../spelled  ->  {n}  as number

transducer en-small-number
  from en
  kind number
  tentative
  final n
  0  n  \w+/spelled   ->  {n}  as number
  0  n  \w+/short     ->  {n}  as number
  0  n  @en-one-word  ->  {n}  as number

transducer en-version
  from en
  kind version
  final version
  0  version  \w+/version  ->  {text}  as name

transducer en-model
  from en
  kind model
  tentative
  final code
  0  code  \w+/model  ->  {text}  as name

# These read the expressions found above, each as one symbol.
transducer en-date-and-time
  from en
  kind date
  final dated time
  0              weekday  <weekday>  ->   {word}
  weekday        comma    ,          NIL
  weekday|comma  dated    <date>     <<-  {word}
  0              date     <date>     ->   {word}
  date|dated     at       at|,       NIL
  date|dated|at  time     <time>     ->>  {word}

transducer en-range
  from en
  kind range
  not-after +-
  not-before +-
  final high
  0     low   <number|money|percent|date|time>  ->  {word}
  low   dash  +-|–|~                            ->  +~+
  low   dash  to|–                              ->  +~+
  dash  high  <number|money|percent|date|time>  ->  {word}

words en-month
  January|Jan.|Jan = = 1
  February|Feb.|Feb = = 2
  March|Mar.|Mar = = 3
  April|Apr.|Apr = = 4
  May = = 5
  June|Jun.|Jun = = 6
  July|Jul.|Jul = = 7
  August|Aug.|Aug = = 8
  September|Sept.|Sept|Sep.|Sep = = 9
  October|Oct.|Oct = = 10
  November|Nov.|Nov = = 11
  December|Dec.|Dec = = 12

words en-plain-month
  January = = 1
  February = = 2
  April = = 4
  June = = 6
  July = = 7
  September = = 9
  October = = 10
  November = = 11
  December = = 12

words en-weekday
  monday|mondays = 월요일 = monday
  tuesday|tuesdays = 화요일 = tuesday
  wednesday|wednesdays = 수요일 = wednesday
  thursday|thursdays = 목요일 = thursday
  friday|fridays = 금요일 = friday
  saturday|saturdays = 토요일 = saturday
  sunday|sundays = 일요일 = sunday

# The meaning is the hours of the day that the words span.
words en-period
  a.m.|am|a.m|in the morning = = 0-11
  p.m.|pm|p.m|in the afternoon|in the evening = = 12-23
  at night = = 18-5

words ko-meridiem
  am = 오전
  pm = 오후

words en-noon
  noon|midday = 정오 = 12
  midnight = 자정 = 0

words en-currency-sign
  $|US$|USD = 달러 = USD
  ₩|KRW = 원 = KRW
  €|EUR = 유로 = EUR
  £|GBP = 파운드 = GBP
  ¥|JPY = 엔 = JPY
  CNY|RMB = 위안 = CNY
  A$|AUD = 호주 달러 = AUD
  C$|CAD = 캐나다 달러 = CAD
  HK$|HKD = 홍콩 달러 = HKD
  CHF = 프랑 = CHF

words en-currency
  dollars|dollar|US dollars|U.S. dollars|USD = 달러 = USD
  won|Korean won|KRW = 원 = KRW
  euros|euro|€|EUR = 유로 = EUR
  pounds|pound|GBP = 파운드 = GBP
  yen|JPY = 엔 = JPY
  yuan|CNY = 위안 = CNY
  Australian dollars = 호주 달러 = AUD
  Canadian dollars = 캐나다 달러 = CAD
  Hong Kong dollars = 홍콩 달러 = HKD
  francs|franc|Swiss francs = 프랑 = CHF
  rupees|rupee = 루피 = INR
  rubles|ruble|roubles|rouble = 루블 = RUB
  pesos|peso = 페소 = peso
  cents|cent = 센트 = cent
  pence|penny = 펜스 = penny

words en-percent
  %|percent|per cent|pct = % = %
  percentage points|percentage point = %포인트 = %p

words en-part
  third|thirds = 3분의 = 3
  quarter|quarters|fourths = 4분의 = 4
  fifth|fifths = 5분의 = 5
  tenth|tenths = 10분의 = 10

words en-first
  first = 첫 번째 = 1

# Words that hold a number, but are often translated without one.
words en-one-word
  zeros|zeroes|nonzero = = 0
  once|single = = 1
  twice|both|double = = 2
  triple = = 3
  decade|teens|teen|teenager|teenagers|teenage = = 10
  twenties = = 20
  thirties = = 30
  forties = = 40
  fifties = = 50
  sixties = = 60
  seventies = = 70
  eighties = = 80
  nineties = = 90
  dozen = = 12
