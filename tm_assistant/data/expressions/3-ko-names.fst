# Korean model numbers, versions and street addresses.

transducer model
  final code named
  0      label  @model-label/ncn  ->   {word}
  label  colon  :                 ->
  label|colon  code  \w+/model    ->   {text}  as name
  0      first  \w+/model         ->   {text}  as name
  first  named  모델/ncn          <<-  model

transducer bare-model
  kind model
  tentative
  final code
  0  code  \w+/model  ->  {text}  as name

transducer version
  final version
  0  version  \w+/version  ->  {text}  as name

# From the largest unit to the smallest: each goes to the left end, which turns the order round.
transducer address
  pattern ( @province )? ( \w+시|군|구 )* ( \w+읍|면 )? \w+대로|로|길|동|리|가 \w+/digits ( +- +\w+/digits )? ( 번지 )? ( ( , )? \w+/digits 동|층|호 )*
  not-before +@not-a-house
  final number lot room
  0                  province  @province              <<-  {word}
  0                  district  \w+시|군|구/NNP        <<-  {roman}
  province|district  district  \w+시|군|구|읍|면      <<-  {roman},
  0                  street    \w+대로|로|길|동/NNP   <<-  {roman}
  province|district  street    \w+대로|로|길|동|리|가 <<-  {roman},
  street             number    1..9999/digits         <<-  {n}
  number             dash      +-                     ->   +-+
  dash               lot       +1..9999/digits        ->   {n}
  number|lot         room      번지                   NIL
  number|lot|room    comma     ,                      NIL
  number|lot|room|comma  r     \w+/digits             NIL
  r                  room      +@inside               <<-  {word},

# 서울특별시 강남구: an address that stops before the street.
transducer district
  kind address
  pattern @province \w+시|군|구 ( \w+구|읍|면|동|리 )* | \w+시 ( \w+구|읍|면|동|리 )+
  final district
  0                  province  @province              <<-  {word}
  0                  city      \w+시/NNP              <<-  {roman}
  province|city|district  district  \w+시|군|구|읍|면|동|리/NNP  <<-  {roman},

words model-label
  모델 번호|모델번호 = model number
  모델명|모델 = model
  제품 번호|제품번호 = product number
  부품 번호|부품번호|품번 = part number
  일련번호|일련 번호 = serial number

words province
  서울특별시|서울시|서울 = Seoul
  부산광역시|부산시|부산 = Busan
  대구광역시|대구시|대구 = Daegu
  인천광역시|인천시|인천 = Incheon
  광주광역시|광주 = Gwangju
  대전광역시|대전시|대전 = Daejeon
  울산광역시|울산시|울산 = Ulsan
  세종특별자치시|세종시 = Sejong
  경기도|경기 = Gyeonggi-do
  강원특별자치도|강원도|강원 = Gangwon-do
  충청북도|충북 = Chungcheongbuk-do
  충청남도|충남 = Chungcheongnam-do
  전북특별자치도|전라북도|전북 = Jeollabuk-do
  전라남도|전남 = Jeollanam-do
  경상북도|경북 = Gyeongsangbuk-do
  경상남도|경남 = Gyeongsangnam-do
  제주특별자치도|제주도|제주 = Jeju-do

words inside
  동 = Building {n}
  층 = {nth} floor
  호 = Unit {n}

# After these, the number counts something and is no house number.
words not-a-house
  년|월|일|시|분|명|개|원|만|억|천|%|km|달러|위|차|세
