# Korean sums, percentages, ordinals, durations, measures, plain numbers and ranges.

transducer money
  final sum cents
  0      n       \w+/nnc         NIL                    as number
  0      n       \w+/short       NIL                    as number
  n      sum     @currency/nbu   ->   "{about} {word}"  as unit
  sum    c       1..99/sino      NIL
  c      cents   센트|펜스/nbu   NIL                    as cents
  0      minus   -|−             NIL                    as minus
  0|minus  sign  @currency-sign  NIL                    as unit
  sign   cents   \w+/figures     ->   {word}            as number
  sign   cents   \w+/short       ->   {word}            as number

transducer percent
  final share
  0  n      \w+/sino      NIL                    as number
  n  share  @percent/nbu  ->   "{about} {word}"  as unit

transducer fraction
  final part
  0      d      \w+/sino   NIL                     as denominator
  d      of     분의|분지  NIL
  of     part   \w+/sino   ->   {n}/{denominator}  as number

transducer ordinal
  final nth prefixed
  0        n         \w+/nnc             NIL              as number
  n        nth       "번째|째|번 째/nbu" ->   {nth}
  0        nth       @first              ->   {nth}       as number
  0        s         \w+/sino            NIL              as number
  s        nth       @rank/nbu           ->   {word}
  0        prefix    제                  NIL
  prefix   prefixed  1..9999/sino        ->   {nth}       as number
  prefix   p         \w+/sino            NIL              as number
  p        nth       @division/nbu       ->   {word}
  p        nth       @rank/nbu           ->   {word}

transducer duration
  final length half
  0       s       \w+/sino            NIL                        as number
  s       length  @sino-time/nbu      ->   "{about} {n} {word}"
  0       n       \w+/native          NIL                        as number
  n       length  @native-time/nbu    ->   "{about} {n} {word}"
  0       length  @days/ncn           ->   "{n} day{|s}"         as number
  length  half    반/NNG              NIL                        as half

# 20대 is an age, unless it counts machines.
transducer age-group
  kind measure
  not-after @machines
  not-before \w+/digits
  final age
  0  age  @age-group  ->  {word}  as number

# 대 counts machines, but stands between the numbers of a score.
transducer machines
  kind measure
  not-before \w+/digits
  final counted
  0  n        \w+/native  NIL                 as number
  n  counted  대/nbu      ->   "{about} {n}"

transducer measure
  final counted
  0    few      1..2/native          NIL                        as number
  few  counted  번|차례|배|회/nbu    ->   {n@times}
  0    s        \w+/sino             NIL                        as number
  s    counted  @unit/nbu            ->   "{about} {n} {word}"
  s    counted  @degrees/NNB         ->   "{about} {n}{word}"
  s    counted  @degree-sign         ->   "{about} {n}{word}"
  0    n        \w+/native           NIL                        as number
  n    counted  @counter/nbu         ->   "{about} {n} {word}"
  0    large    11../sino            NIL                        as number
  large  counted  @counter/nbu       ->   "{about} {n} {word}"
  0    f        \w+/figures          NIL                        as number
  f    counted  +@after-digits/nbu   ->   "{about} {word}"
  0    below    영하                 NIL                        as minus
  below  b      \w+/sino             NIL                        as number
  b    counted  도|°C|℃              ->   {n}°C
  0    scale    @temperature-scale   NIL
  scale  t      \w+/sino             NIL                        as number
  t    counted  도                   ->   {n}{word}

# 두세 개: two numbers in one word.
transducer rough-measure
  kind measure
  final counted
  0    few      @few              ->  {word}  as name
  few  counted  @counter/nbu      ->  {word}
  few  counted  @native-time/nbu  ->  {word}

# 16진수 is usually "hexadecimal".
transducer radix
  kind number
  tentative
  final base
  0  n     2..64/digits    NIL             as number
  n  base  +진수|진법|진   ->  "base {n}"

transducer number
  not-before +진수|진법|진
  final n
  0  n  \w+/figures   ->  "{about} {n}"  as number
  0  n  11../spelled  ->  "{about} {n}"  as number

transducer small-number
  kind number
  tentative
  final n
  0  n  \w+/spelled  ->  {n}  as number
  0  n  @one-word    ->  {n}  as number

# These read the expressions found above, each as one symbol.
transducer long-duration
  kind duration
  final more
  0         one   <duration>  ->  {word}
  one|more  more  <duration>  ->  {word}

transducer score
  final other
  0    one    <number>  ->  {word}
  one  to     대        ->  +–+
  to   other  <number>  ->  {word}

transducer number-range
  kind range
  not-after +-
  not-before +-
  final high
  0      low    <number>                    ->   {n}
  low    tilde  ~|∼|～|내지                 ->   +–+
  low    dash   +-|–                        ->   +–+
  low    dash   에서                        ->   +–+
  tilde  high   <number>                    ->   {word}
  tilde|dash  high  <measure|duration|percent>  ->  {word}

transducer range
  not-after +-
  final high until
  0      low    <date|weekday|time|money|percent|measure|duration|ordinal>  ->  {word}
  0      bare   <number>                                                    ->  {word}
  low|bare  dash  ~|∼|～|–|내지                                             ->  +–+
  low|bare  dash  +-                                                        ->  +–+
  dash   high   <date|weekday|time|money|percent|measure|duration|ordinal>  ->  {word}
  low    since  부터|에서                                                   <<- from
  since  end    <date|weekday|time|money|percent|measure|duration|ordinal>  ->> "to {word}"
  end    until  까지                                                        NIL

# The meaning is the currency's code, which both languages share.
words currency
  원|₩|KRW = {n} won = KRW
  달러|불|미국 달러|$|USD = {sign}${size} = USD
  유로|€|EUR = {sign}€{size} = EUR
  # 파운드 is also a weight, and "pounds" serves for both.
  파운드 = {n} pound{|s} = GBP
  £|GBP = {sign}£{size} = GBP
  엔|엔화|JPY = {n} yen = JPY
  위안|위안화|CNY = {n} yuan = CNY
  호주 달러|AUD = {sign}A${size} = AUD
  캐나다 달러|CAD = {sign}C${size} = CAD
  홍콩 달러|HKD = {sign}HK${size} = HKD
  프랑|스위스 프랑|CHF = {n} franc{|s} = CHF
  루피|INR = {n} rupee{|s} = INR
  루블|RUB = {n} ruble{|s} = RUB
  페소 = {n} peso{|s} = peso
  센트 = {n} cent{|s} = cent
  펜스|페니 = {n} {penny|pence} = penny

words currency-sign
  ₩|￦|KRW = {n} won = KRW
  $|US$|USD = {sign}${size} = USD
  €|EUR = {sign}€{size} = EUR
  £|GBP = {sign}£{size} = GBP
  ¥|JPY = {n} yen = JPY
  CNY = {n} yuan = CNY

words percent
  %|％|퍼센트|프로 = {n}% = %
  %p|%포인트|% 포인트|퍼센트포인트|퍼센트 포인트 = {n} percentage point{|s} = %p

words first
  첫째|첫 번째|첫번째|첫 째 = = 1

words rank
  위|등 = {nth} place
  차 = {nth}
  세기 = {nth} century
  주년 = {nth} anniversary
  분기|사분기 = {nth} quarter
  학년 = {nth} grade
  층 = {nth} floor
  세대 = {nth} generation

# What follows 제3.
words division
  장 = Chapter {n}
  절 = Section {n}
  조 = Article {n}
  항 = Paragraph {n}
  호 = No. {n}
  권 = Volume {n}
  부|편 = Part {n}
  과 = Lesson {n}
  판 = {nth} edition
  회|대 = {nth}

words sino-time
  년 = year{|s}
  개월 = month{|s}
  주|주일|주간 = week{|s}
  일 = day{|s}
  영업일 = business day{|s}
  분 = minute{|s}
  초 = second{|s}
  밀리초|밀리 초 = millisecond{|s}
  마이크로초|마이크로 초 = microsecond{|s}
  나노초|나노 초 = nanosecond{|s}
  박 = night{|s}

words native-time
  시간 = hour{|s}
  달 = month{|s}
  주 = week{|s}

words days
  이틀 = = 2
  사흘 = = 3
  나흘 = = 4
  닷새 = = 5
  엿새 = = 6
  열흘 = = 10
  보름 = = 15

# Words that hold a number, but are often translated without one.
words one-word
  첫|하루 = = 1

# Units that take Sino-Korean numerals.
words unit
  밀리미터|mm|㎜ = mm
  센티미터|센티|cm|㎝ = cm
  미터|m = m
  킬로미터|km|㎞ = km
  나노미터|nm = nm
  마이크로미터|μm = μm
  제곱미터|평방미터|평방 미터|㎡|m² = m²
  제곱킬로미터|평방킬로미터|㎢|km² = km²
  세제곱미터|㎥|m³ = m³
  인치 = inch{|es}
  피트 = {foot|feet}
  야드 = yard{|s}
  마일 = mile{|s}
  평 = pyeong
  에이커 = acre{|s}
  헥타르 = hectare{|s}
  밀리그램|mg|㎎ = mg
  그램 = g
  킬로그램|kg|㎏ = kg
  킬로 = kilo{|s}
  톤 = ton{|s}
  온스 = ounce{|s}
  밀리리터|ml|㎖ = ml
  리터|ℓ = liter{|s}
  갤런 = gallon{|s}
  배럴 = barrel{|s}
  비트 = bit{|s}
  바이트 = byte{|s}
  킬로바이트|KB = KB
  메가바이트|MB = MB
  기가바이트|GB = GB
  테라바이트|TB = TB
  픽셀 = pixel{|s}
  헤르츠|Hz = Hz
  킬로헤르츠|kHz = kHz
  메가헤르츠|MHz = MHz
  기가헤르츠|GHz = GHz
  볼트|V = V
  와트|W = W
  킬로와트|kW = kW
  메가와트|MW = MW
  암페어 = A
  mAh = mAh
  kWh = kWh
  km/h = km/h
  mph = mph
  dpi = dpi
  rpm = rpm
  dB = dB
  ms = ms
  칼로리 = calorie{|s}
  페이지 = page{|s}
  인분 = serving{|s}
  개국 = countr{y|ies}

words degrees
  도 = °

words degree-sign
  °C|℃ = °C
  °F|℉ = °F
  ° = °

words temperature-scale
  섭씨 = °C
  화씨 = °F

# Counters that take native numerals. English has no word for some of them.
words counter
  개|가지|마리|채|척|그루|송이|자루 =
  명|사람 = {person|people}
  병 = bottle{|s}
  잔 = cup{|s}
  그릇 = bowl{|s}
  상자|박스 = box{|es}
  봉지 = bag{|s}
  권 = volume{|s}
  장 = sheet{|s}
  벌|세트 = set{|s}
  켤레|쌍 = pair{|s}
  조각 = piece{|s}
  곳|군데 = place{|s}
  건 = case{|s}
  번|차례|배 = time{|s}
  살 = year{|s} old
  자리 = digit{|s}
  글자 = character{|s}
  줄 = line{|s}
  표 = vote{|s}
  가구 = household{|s}

# Counters that are ordinary words, or parts of them, after a numeral in Hangul.
words after-digits
  세 = {n} year{|s} old
  회 = {n} time{|s}
  점 = {n} point{|s}
  매 = {n} sheet{|s}
  자 = {n} character{|s}
  종 = {n} kind{|s}
  쪽 = {n} page{|s}
  호 = No. {n}
  g = {n} g

words times
  1 = once
  2 = twice

words age-group
  10대|십대|십 대 = teens = 10
  20대|이십대|이십 대 = 20s = 20
  30대|삼십대|삼십 대 = 30s = 30
  40대|사십대|사십 대 = 40s = 40
  50대|오십대|오십 대 = 50s = 50
  60대|육십대|육십 대 = 60s = 60
  70대|칠십대|칠십 대 = 70s = 70
  80대|팔십대|팔십 대 = 80s = 80
  90대|구십대|구십 대 = 90s = 90

words machines
  차|차량|자동차|버스|트럭|비행기|항공기|컴퓨터|서버|장비|기계|총|약

words few
  한두 = 1–2
  두세|두어 = 2–3
  서너 = 3–4
  네댓|너댓 = 4–5
  대여섯 = 5–6
  예닐곱 = 6–7
