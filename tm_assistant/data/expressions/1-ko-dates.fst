# Korean dates and times. docs/expressions.md describes the notation.
# The files are read in the order of their names: of two rules that match the same text, the earlier wins.
# A transition is: FROM TO INPUT VALENCY OUTPUT, then "as SLOT" and "if CONDITION".

transducer date
  pattern ( \w+/sino 년 )? ( \w+/sino 월 | @month-in-hangul ) ( \w+/sino 일 )?
  final month day
  0       y      \w+/sino          NIL
  y       year   년/nbu            ->   {year}              as year
  0|year  m      \w+/sino          NIL
  m       month  월/nbu            <<-  {month@month-name}  as month  if !iso
  m       month  월/nbu            <<-  {month@month-name}  as month  if iso !year
  m       month  월/nbu            ->   +-{month:2}         as month  if iso year
  0|year  month  @month-in-hangul  <<-  {month@month-name}  as month  if !iso
  0       month  @month-in-hangul  <<-  {month@month-name}  as month  if iso
  year    month  @month-in-hangul  ->   +-{month:2}         as month  if iso
  month   d      \w+/sino          NIL
  d       day    일/nbu            ->   {day},              as day    if us year
  d       day    일/nbu            ->   {day}               as day    if !uk !year
  d       day    일/nbu            <-   {day}               as day    if uk
  d       day    일/nbu            ->   +-{day:2}           as day    if iso year

# 2018. 9. 30. and 2018-09-30
transducer numeric-date
  kind date
  pattern \w+/digits ( +. \w+/digits +. \w+/digits ( +. )? | +- +\w+/digits +- +\w+/digits | +/ +\w+/digits +/ +\w+/digits )
  final day dot
  0      y      1000..2999/digits  ->   {year}              as year
  y      year   +.|-|/             NIL
  year   m      0..99/digits       <<-  {month@month-name}  as month  if !iso
  year   m      0..99/digits       ->   +-{month:2}         as month  if iso
  m      month  +.|-|/             NIL
  month  day    0..99/digits       ->   {day},              as day    if us
  month  day    0..99/digits       <-   {day}               as day    if uk
  month  day    0..99/digits       ->   +-{day:2}           as day    if iso
  day    dot    +.                 NIL

transducer year
  kind date
  not-before 동안|간|만에|넘게|이상
  final year
  0    y     1000..2999/sino  NIL
  y    year  년도|년/nbu      ->   {year}  as year
  0    era   @era/ncn         ->   {word}
  era  e     \w+/sino         NIL
  e    year  년/nbu           <<-  {year}  as year

# 1950~53년, whose second year is no number of years.
transducer year-span
  kind date
  final years
  0      first  1000..2999/digits  ->  {n}    as year
  first  dash   ~|∼|～|-|–         ->  +–+
  dash   to     0..99/digits       ->  {n}
  to     years  년/nbu             NIL

transducer decade
  kind date
  final decade
  0  n       \w+/sino  NIL  as number
  n  decade  년대/nbu  ->   {n}s

# 15일 is "15 days", unless the word before it points at the calendar.
transducer day-of-month
  kind date
  after 지난|오는|이달|내달|지난달|다음달|달|매달|매월|오늘|내일|어제
  not-before 동안|간
  final day
  0  d    1..31/sino  NIL
  d  day  일/nbu      ->   "the {nth}"  as day

transducer day-before-time
  kind date
  before (현지|오전|오후|새벽|아침|저녁|밤|부터|까지
  final day
  0  d    1..31/sino  NIL
  d  day  일/nbu      ->   "the {nth}"  as day

transducer weekday
  final day
  0  day  @weekday  ->  {word}  as name

transducer short-weekday
  kind weekday
  after 일|.|0|1|2|3|4|5|6|7|8|9
  final day
  0  day  @short-weekday  ->  {word}  as name

transducer time
  not-before +간
  final end
  0            period  @period            NIL                   as period
  0|period     h       \w+/nnc            NIL
  h            hour    시/nbu             ->   {hour}           as hour
  hour         sharp   정각               NIL
  hour         minute  @half-hour         ->   +:{minute:2}     as minute
  hour         m       \w+/sino           NIL
  m            minute  분/nbu             ->   +:{minute:2}     as minute
  m            second  초/nbu             ->   +:00:{second:2}  as second
  minute       to      전/NNG             NIL                   as before
  minute       s       \w+/sino           NIL
  s            second  초/nbu             ->   +:{second:2}     as second
  hour|sharp   end     END                ->   "{meridiem@meridiem?o'clock}"  if 12h
  hour|sharp   end     END                ->   +:00             if 24h
  minute|to|second  end  END              ->   {meridiem@meridiem}

transducer numeric-time
  kind time
  not-before +:
  not-after +:
  final end
  0        period  @period        NIL                 as period
  0|period hour    0..24/digits   ->   {hour}         as hour
  hour     colon   +:             NIL
  colon    minute  +00..59/digits        ->   +:{minute:2}   as minute
  minute   colon2  +:             NIL
  colon2   second  +00..59/digits        ->   +:{second:2}   as second
  minute|second  half  @latin-period  NIL             as period  if !period
  minute|second|half  end  END    ->   {meridiem@meridiem}

transducer noon
  kind time
  final time
  0  time  @noon/ncn  ->  {word}     as hour  if 12h
  0  time  @noon/ncn  ->  {hour:2}:00  as hour  if 24h

# These read the expressions found above, each as one symbol.
transducer date-and-time
  kind date
  final weekday time
  0              date     <date>     ->   {word}
  date           weekday  <weekday>  <<-  {word},
  0              first    <weekday>  ->   {word},
  first          comma    ,          NIL
  first|comma    weekday  <date>     ->   {word}
  date|weekday   time     <time>     ->>  "at {word}"

words month-name
  1 = January
  2 = February
  3 = March
  4 = April
  5 = May
  6 = June
  7 = July
  8 = August
  9 = September
  10 = October
  11 = November
  12 = December

# The irregular names, and those that Kiwi knows as single words.
words month-in-hangul
  삼월 = = 3
  사월 = = 4
  오월 = = 5
  유월 = = 6
  칠월 = = 7
  팔월 = = 8
  구월 = = 9
  시월 = = 10
  십일월 = = 11
  십이월 = = 12

words era
  기원전 = BC
  기원후|서기 = AD

words weekday
  월요일 = Monday = monday
  화요일 = Tuesday = tuesday
  수요일 = Wednesday = wednesday
  목요일 = Thursday = thursday
  금요일 = Friday = friday
  토요일 = Saturday = saturday
  일요일 = Sunday = sunday

words short-weekday
  (월)|(월요일) = Monday = monday
  (화)|(화요일) = Tuesday = tuesday
  (수)|(수요일) = Wednesday = wednesday
  (목)|(목요일) = Thursday = thursday
  (금)|(금요일) = Friday = friday
  (토)|(토요일) = Saturday = saturday
  (일)|(일요일) = Sunday = sunday

# The meaning is the hours of the day that the word spans.
words period
  오전|아침|새벽 = = 0-11
  오후 = = 12-23
  낮|점심 = = 8-19
  저녁 = = 13-0
  밤|심야 = = 18-5

words latin-period
  a.m.|am|a.m = = 0-11
  p.m.|pm|p.m = = 12-23

words meridiem
  am = a.m.
  pm = p.m.

words half-hour
  반 = = 30

words noon
  정오 = noon = 12
  자정 = midnight = 0
