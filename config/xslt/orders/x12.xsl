<?xml version="1.0" encoding="UTF-8"?>
<!-- X12 850 orders and 860 changes, as edi:to-xml writes them. docs/edi.md lists what is read from where. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:edi="urn:waybill:edi" xmlns:x12="urn:waybill:x12" xmlns:unit="urn:waybill:units" xmlns:total="urn:waybill:totals"
                exclude-result-prefixes="#all" expand-text="yes">
  <xsl:import href="../edi-order.xsl"/>

  <xsl:variable name="otherTypes" select="map {
    '810': 'invoice', '820': 'remittance advice', '830': 'planning schedule', '832': 'price catalog', '840': 'request for quotation',
    '846': 'inventory advice', '852': 'product activity', '855': 'order acknowledgement', '856': 'ship notice', '862': 'shipping schedule',
    '864': 'text message', '865': 'change acknowledgement', '875': 'grocery order', '940': 'warehouse shipping order',
    '997': 'functional acknowledgement', '999': 'implementation acknowledgement' }"/>

  <!-- Element 639: for how many of what a price is. "measure" is a unit, or else the price is for what is ordered. -->
  <xsl:variable name="priceBases">
    <basis codes="AA AB AN AP AW BD BR BW CA CP CR CT DI DP DR DS EC EH ES FB FO FX KA KP KR LR ME NC NE NQ NS NT PB PM PQ PR PU PV QR QT
                  RS RT SA SC SM SR ST SW TB UM VQ WH WI"/>
    <basis codes="PE LE QE RE TE WE" per="1"/>
    <basis codes="PN" per="10"/>
    <basis codes="PD LD RD TD WD" per="12"/>
    <basis codes="HP LC QH RC TC WC" per="100"/>
    <basis codes="TP LM QS RM TM WM" per="1000"/>
    <basis codes="TT" per="10000"/>
    <basis codes="HT" per="100000"/>
    <basis codes="PF" measure="FT"/>
    <basis codes="HF" per="100" measure="FT"/>
    <basis codes="TF" per="1000" measure="FT"/>
    <basis codes="PY" measure="YD"/>
    <basis codes="P6" measure="MM"/>
    <basis codes="P2" measure="CM"/>
    <basis codes="P3" per="10" measure="CM"/>
    <basis codes="P7" measure="MR"/>
    <basis codes="P4" per="100" measure="MR"/>
    <basis codes="P1 P5" per="1000" measure="MR"/>
    <basis codes="PS" per="1000" measure="SF"/>
    <basis codes="ML" measure="ML"/>
    <basis codes="PL" measure="LT"/>
    <basis codes="PG" measure="GR"/>
    <basis codes="PK" measure="KG"/>
    <basis codes="PO" measure="OZ"/>
    <basis codes="PA" measure="TO"/>
    <basis codes="PP" measure="LB"/>
    <basis codes="PT" measure="STN"/>
  </xsl:variable>
  <xsl:key name="basis" match="basis" use="tokenize(@codes)"/>

  <xsl:template match="/X12">
    <xsl:variable name="sent" select="edi:transaction(., ('850', '860'), $otherTypes)"/>
    <xsl:variable name="isa" select="Interchange/ISA"/>
    <xsl:variable name="transaction" select="x12:with-whole-elements($sent, Interchange)"/>
    <xsl:variable name="beginning" select="edi:beginning($transaction, if ($sent/@type = '850') then 'BEG' else 'BCH')"/>
    <xsl:variable name="starts" select="$transaction/(PO1 | POC)"/>
    <!-- CTT begins the summary, and may be missing before a last AMT for the whole order. -->
    <xsl:variable name="end" select="($transaction/CTT, $transaction/AMT[AMT01 = ('TT', 'GV')][last() eq 1][. >> $starts[last()]])[1]"/>
    <xsl:variable name="summary" select="$end/(., following-sibling::*)"/>
    <xsl:variable name="header" select="$transaction/*[not(. is $starts[1] or . >> $starts[1])] except $summary"/>
    <xsl:variable name="detail" select="$transaction/* except ($header, $summary)"/>
    <xsl:variable name="number" select="$beginning/(BEG03 | BCH03)"/>
    <xsl:variable name="purpose" select="x12:purpose($beginning, exists($starts), normalize-space($isa/ISA15))"/>
    <xsl:variable name="buyer" select="($header[N101 = 'BY'][N103 = ('UL', '1', '9')], $header[N101 = 'BY'])[1]"/>
    <xsl:variable name="items" as="element()*">
      <xsl:for-each-group select="$detail" group-starting-with="PO1 | POC">
        <xsl:call-template name="line"><xsl:with-param name="segments" select="current-group()"/></xsl:call-template>
      </xsl:for-each-group>
    </xsl:variable>

    <!-- Not even for a lenient sender is a line left out. -->
    <xsl:if test="edi:decimal($end/CTT01) gt count($starts)">
      <xsl:sequence select="$transaction/*/*[matches(., 'PO[1C]$')] ! edi:park(., 'runs into a line, so a segment terminator is missing')"/>
    </xsl:if>
    <xsl:sequence select="$summary[self::PO1 | self::POC] ! edi:park(., 'is a line after the totals'),
                          edi:check-complete($beginning, $number, $purpose, $items),
                          edi:check-figure($end/CTT01, 'the number of lines', count($starts))"/>
    <xsl:if test="$purpose = ('new', 'copy')">
      <xsl:variable name="totals" select="($header, $summary)[AMT01 = ('1', 'TT', 'GV')]/AMT02"/>
      <xsl:sequence select="edi:check-figure($end/CTT02, 'the hash total of the quantities', x12:hash-totals($items/Quantity)),
                            $totals ! total:check-sum(edi:number(.), $items, $detail[AMT01 = '1'] ! edi:number(AMT02),
                                        (($header, $summary) ! x12:adjustments(.), x12:adjustments($detail)), edi:place(.), edi:is-lenient(.))"/>
    </xsl:if>

    <xsl:call-template name="order">
      <xsl:with-param name="vocabulary" select="'X12'"/>
      <xsl:with-param name="number" select="$number"/>
      <xsl:with-param name="release" select="$beginning/(BEG04 | BCH04)[not(matches(., '^0+$'))]"/>
      <xsl:with-param name="date" select="$beginning/(BEG05 | BCH06) ! edi:day(., .)"/>
      <xsl:with-param name="purpose" select="$purpose"/>
      <xsl:with-param name="revision" select="$beginning/(BCH05 | BCH11)[1]"/>
      <xsl:with-param name="test" select="normalize-space($isa/ISA15) eq 'T' or $beginning/(BEG01 | BCH01) = '77'"/>
      <xsl:with-param name="buyerId" select="($buyer/N104, $isa/ISA06 ! translate(., '&#160;', ' '))[1]"/>
      <xsl:with-param name="buyerName" select="$buyer/N102"/>
      <xsl:with-param name="currencies" as="xs:string*">
        <xsl:variable name="ofOrder" select="($header[CUR01 = 'BY']/CUR02, $header/CUR02)[1]"/>
        <xsl:sequence select="$detail/CUR02, $ofOrder[empty($starts) or count($detail/CUR02) lt count($starts)]"/>
      </xsl:with-param>
      <xsl:with-param name="addresses" as="element()*">
        <xsl:variable name="ofLines" select="$detail[N101 = 'ST']"/>
        <xsl:variable name="ofAllLines" select="$ofLines[1][count(distinct-values($ofLines)) eq 1]"/>
        <xsl:sequence select="x12:address('Shipping', ($header[N101 = 'ST'], $ofAllLines)[1]),
                              x12:address('Billing', ($header[N101 = 'BT'], $buyer[x12:loop(.)/N401])[1])"/>
      </xsl:with-param>
      <xsl:with-param name="deliveryDate" select="x12:delivery-date($header)"/>
      <xsl:with-param name="note" select="$header/(NTE02 | MSG01 | MTX02)"/>
      <xsl:with-param name="items" select="$items"/>
    </xsl:call-template>
  </xsl:template>

  <!-- The PO1 or POC in focus, with the segments up to the next. -->
  <xsl:template name="line">
    <xsl:param name="segments" as="element()+"/>
    <!-- What follows an SLN is about that sub-line, except for AMT. -->
    <xsl:variable name="subLine" select="$segments[self::SLN][1]"/>
    <xsl:variable name="own" select="$segments[not(. >> $subLine)]"/>
    <xsl:variable name="stores" select="$own[self::SDQ]/*[matches(name(), '^SDQ(0[468]|1[02468]|2[02])$')]"/>
    <xsl:variable name="split" select="if ($stores) then $stores else $own/SCH01"/>
    <xsl:variable name="splitUnits" select="distinct-values($split/../(SDQ01 | SCH02))"/>
    <xsl:variable name="quantity" select="if (PO102 | POC03 or empty($split)) then edi:number(PO102 | POC03)
                                          else if (count($splitUnits) gt 1) then edi:park(., 'has only split quantities, in different units')
                                          else string(sum($split ! edi:decimal(.)))"/>
    <xsl:variable name="unit" select="x12:unit(if (PO102 | POC03) then PO103 | POC05 else ($splitUnits, PO103, POC05)[1])"/>
    <xsl:variable name="ctp" select="if (PO104 | POC06) then () else x12:pricing($own[self::CTP], xs:decimal($quantity))"/>
    <xsl:variable name="code" select="($ctp/CTP09, PO105, POC07)[1]"/>
    <xsl:variable name="price" select="if ($ctp/CTP07) then string(edi:decimal($ctp/CTP03) * edi:decimal($ctp/CTP07))
                                       else (edi:number(PO104 | POC06 | $ctp/CTP03), '0'[$code = 'NC'])[1]"/>
    <xsl:variable name="basis" select="key('basis', $code, $priceBases)"/>
    <xsl:variable name="product" select="edi:product((., $own[self::LIN]) ! x12:ids(.), [
                                           ('VP', 'VN', 'VC', 'VA', 'SK', 'MG'), ('BP', 'IN', 'CB', 'PI'),
                                           ('UK', 'EN', 'UP', 'EO', 'IB', 'UA', 'UI', 'UD')])"/>
    <xsl:if test="$price and $code and empty($basis)">
      <xsl:sequence select="edi:park($code, 'is ' || $code || ', which is no known basis of a price')"/>
    </xsl:if>
    <xsl:call-template name="item">
      <xsl:with-param name="part" select="$product?seller"/>
      <xsl:with-param name="buyerPart" select="$product?buyer"/>
      <xsl:with-param name="globalId" select="$product?global"/>
      <xsl:with-param name="name" select="(string-join($own[not(PID02 != '08')]/PID05, ' ')[.], $own/PID05)[1]"/>
      <xsl:with-param name="quantity" select="$quantity"/>
      <xsl:with-param name="unit" select="$unit"/>
      <xsl:with-param name="price" select="$price"/>
      <xsl:with-param name="per" select="xs:decimal(($basis/@per, 1)[1]) * (edi:decimal($ctp/CTP11), 1)[1]"/>
      <xsl:with-param name="perUnit" select="x12:priced-unit($basis, $unit, x12:unit($ctp/CTP05))"/>
      <xsl:with-param name="statedAmount" select="edi:number($segments[AMT01 = ('1', 'TT', 'GV')][1]/AMT02)[current()/self::PO1]"/>
      <xsl:with-param name="adjustments" select="x12:adjustments($segments)"/>
      <xsl:with-param name="deliveryDate" select="x12:delivery-date($own)"/>
      <xsl:with-param name="note" select="POC04 ! ('Change ' || ../POC02 || ', left to receive ' || . || '.'), $own/(NTE02 | MSG01 | MTX02),
                                          $own[N101 = 'ST'] ! edi:share((), (N104, N102)[1], ()),
                                          $stores ! edi:share(., preceding-sibling::*[1], ()),
                                          $own[SCH01][last() gt 1] ! edi:share(SCH01, SCH04, SCH06 ! edi:day(., .))"/>
      <xsl:with-param name="action" select="POC02 ! (map { 'AI': 'added', 'DI': 'deleted' }(string()), 'changed')[1]"/>
      <xsl:with-param name="place" select="edi:place(.)"/>
      <xsl:with-param name="lenient" select="edi:is-lenient(.)"/>
    </xsl:call-template>
  </xsl:template>

  <!-- Text may hold the separator of components or repetitions, so elements are joined again. A composite unit gives its first part. -->
  <xsl:function name="x12:with-whole-elements" as="element()">
    <xsl:param name="transaction" as="element()"/>
    <xsl:param name="interchange" as="element()"/>
    <Transaction>
      <xsl:copy-of select="$transaction/@*"/>
      <xsl:for-each select="$transaction/*">
        <xsl:copy>
          <xsl:copy-of select="@*"/>
          <xsl:for-each-group select="*" group-adjacent="substring-before(name() || '.', '.')">
            <xsl:variable name="parts" select="if (current-grouping-key() = ('POC05', 'CTP05')) then . else current-group()"/>
            <xsl:where-populated>
              <xsl:element name="{current-grouping-key()}">{normalize-space(string-join($parts ! (
                if (contains(name(), '.')) then $interchange/@componentSeparator
                else if (position() gt 1) then $interchange/@repetitionSeparator else (), .)))}</xsl:element>
            </xsl:where-populated>
          </xsl:for-each-group>
        </xsl:copy>
      </xsl:for-each>
    </Transaction>
  </xsl:function>

  <!-- A confirmation repeats an order that was placed some other way, so it is a copy. -->
  <xsl:function name="x12:purpose" as="xs:string">
    <xsl:param name="beginning" as="element()"/>
    <xsl:param name="hasLines" as="xs:boolean"/>
    <xsl:param name="usage" as="xs:string"/>
    <xsl:variable name="code" select="$beginning/(BEG01 | BCH01)"/>
    <xsl:variable name="type" select="$beginning/BEG02"/>
    <xsl:variable name="isChange" select="exists($beginning/self::BCH)"/>
    <xsl:sequence select="
      if ($code = ('01', '17') or $code = '03' and not($isChange and $hasLines) or $type = 'TR') then 'cancellation'
      else if ($code = ('02', '03', '04', '05', '26', 'CO')) then 'change'
      else if (not($code = ('00', '06', '07', '15', '18', '22', '49', '77')))
        then edi:park($beginning, 'has the purpose &quot;' || $code || '&quot;, which is no new order, copy, change or cancellation')
      else if ($type = ('BD', 'BQ')) then edi:park($type, 'is ' || $type || ', which asks for a quote and orders nothing')
      else if ($isChange or $type = ('CP', 'CR', 'KO', 'SW')) then 'change'
      else if ($code = ('06', '07', '22') or $type = ('CF', 'IN') or $usage eq 'I') then 'copy'
      else 'new'"/>
  </xsl:function>

  <!-- The CTP with what the buyer pays, never a resale price. Several of one kind are price breaks, each from its quantity on. -->
  <xsl:function name="x12:pricing" as="element()?">
    <xsl:param name="all" as="element()*"/>
    <xsl:param name="quantity" as="xs:decimal?"/>
    <xsl:variable name="kind" select="edi:preferred($all[CTP03], function($ctp) { $ctp/CTP02 },
                                        ('NET', 'ACT', 'UCP', 'PUR', 'CON', 'CUP', 'FUP', 'DPR', 'EUP', '', 'WHL', 'CAT'))"/>
    <xsl:variable name="reached" select="$kind[last() eq 1 or not(edi:decimal(CTP04) gt max(($quantity, 1)))]"/>
    <xsl:variable name="best" select="$reached[sum(edi:decimal(CTP04)) eq max($reached ! sum(edi:decimal(CTP04)))]"/>
    <xsl:sequence select="
      if (count($kind) eq 1 and edi:decimal($kind/CTP04)[not(. = (0, 1, $quantity))] and not($kind/CTP09))
        then edi:park($kind, 'has a price that may be for ' || $kind/CTP04 || ' units, or for each from that many on')
      else if ($kind and count(distinct-values($best ! edi:decimal(CTP03))) ne 1) then edi:park($kind[1], 'gives no one price for the quantity')
      else $best[1]"/>
  </xsl:function>

  <!--
    Senders write "per each" for whatever they order, be it cases or yards. "Per hundred" is a hundred of a measure such as pounds,
    and otherwise a hundred pieces, of which a case holds an unknown number.
  -->
  <xsl:function name="x12:priced-unit" as="xs:string?">
    <xsl:param name="basis" as="element()?"/>
    <xsl:param name="ordered" as="xs:string?"/>
    <xsl:param name="stated" as="xs:string?"/>
    <xsl:variable name="unit" select="($stated, $ordered)[1]"/>
    <xsl:sequence select="
      if ($basis/@measure) then (if ($basis/@measure = 'STN' and $unit = 'MP') then $unit else $basis/@measure)
      else if (not($basis/@per)) then $unit
      else if (unit:factor($unit, 'EA')) then 'EA'
      else if ($basis/@per = 1) then $unit
      else if ($unit = 'CW') then 'LB'
      else if (exists(('LB', 'FT', 'SF', 'LT') ! unit:factor($unit, .))) then $unit
      else 'EA'"/>
  </xsl:function>

  <!-- The codes that mean something else outside X12. -->
  <xsl:function name="x12:unit" as="xs:string?">
    <xsl:param name="code" as="xs:string?"/>
    <xsl:sequence select="$code ! (map { 'CA': 'XCS', 'RL': 'XRO', 'TN': 'STN', 'UN': 'EA' }(.), .)[1]"/>
  </xsl:function>

  <!-- The pairs of qualifier and id. -->
  <xsl:function name="x12:ids" as="element()*">
    <xsl:param name="segment" as="element()"/>
    <xsl:variable name="first" select="map { 'PO1': 7, 'POC': 9, 'LIN': 3 }(name($segment))"/>
    <xsl:for-each select="$segment/*">
      <xsl:variable name="at" select="xs:integer(substring(name(), 4))"/>
      <xsl:if test="$at ge $first and $at mod 2 eq 1">
        <id type="{preceding-sibling::*[1][xs:integer(substring(name(), 4)) eq $at - 1]}">{.}</id>
      </xsl:if>
    </xsl:for-each>
  </xsl:function>

  <!-- The standard adds the digits without their points and signs, and keeps the last ten. Most senders just add the quantities. -->
  <xsl:function name="x12:hash-totals" as="xs:decimal+">
    <xsl:param name="quantities" as="xs:string*"/>
    <xsl:variable name="sum" select="sum($quantities ! xs:decimal(.))"/>
    <xsl:variable name="hashes" select="sum($quantities ! xs:integer(translate(., '.-', ''))),
                                        sum($quantities ! xs:integer(translate(string(xs:decimal(.)), '.-', '')))"/>
    <xsl:sequence select="$hashes ! (. mod 10000000000), $sum, floor($sum), round($sum)"/>
  </xsl:function>

  <!-- Allowances, charges, taxes and other amounts, each kind as its sum, as total:agrees takes them. -->
  <xsl:function name="x12:adjustments" as="xs:anyAtomicType*">
    <xsl:param name="segments" as="element()*"/>
    <xsl:for-each-group select="$segments[(SAC01 | ITA01) != 'N' or self::TXI or AMT01[not(. = ('1', 'TT', 'GV'))]]"
                        group-by="name() || SAC01 || ITA01">
      <!-- SAC05 and ITA07 are in cents, unless the sender writes a point all the same. -->
      <xsl:variable name="amounts" select="current-group() ! ((SAC05 | ITA07) ! (edi:decimal(.) div (if (matches(., '[.,]')) then 1 else 100)),
                                                              edi:decimal(TXI02 | AMT02))"/>
      <xsl:variable name="sum" select="sum($amounts ! abs(.))"/>
      <xsl:sequence select="if (count($amounts) lt count(current-group())) then 'unknown'
                            else if (self::AMT) then ($sum, -$sum)
                            else if (SAC01 | ITA01 = ('C', 'S') or self::TXI) then $sum else -$sum"/>
    </xsl:for-each-group>
    <xsl:sequence select="'unknown'[$segments[self::TAX or CTP07 or SLN03 = 'A' and SLN06]]"/>
  </xsl:function>

  <xsl:function name="x12:delivery-date" as="xs:string?">
    <xsl:param name="segments" as="element()*"/>
    <xsl:variable name="dates" select="$segments/(DTM02 | SCH06), $segments[DTM05 = 'D8']/DTM06"/>
    <xsl:sequence select="min(edi:preferred($dates, function($date) { $date/../(DTM01 | SCH05) }, ('002', '067', '063')) ! edi:day(., .))"/>
  </xsl:function>

  <!-- The N2, N3 and N4 of an N1. -->
  <xsl:function name="x12:loop" as="element()*">
    <xsl:param name="segment" as="element()"/>
    <xsl:sequence select="$segment/following-sibling::*[1][self::N2 | self::IN2 | self::N3 | self::N4] ! (., x12:loop(.))"/>
  </xsl:function>

  <!-- A place that has only a code is named by it. -->
  <xsl:function name="x12:address" as="element()?">
    <xsl:param name="type" as="xs:string"/>
    <xsl:param name="party" as="element()?"/>
    <xsl:for-each select="$party">
      <xsl:variable name="loop" select="x12:loop(.)"/>
      <xsl:call-template name="address">
        <xsl:with-param name="type" select="$type"/>
        <xsl:with-param name="name" select="string-join((N102, $loop/(N201 | N202)), ' ')[.], N104"/>
        <xsl:with-param name="street" select="$loop/(N301 | N302)"/>
        <xsl:with-param name="city" select="$loop/N401"/>
        <xsl:with-param name="state" select="$loop/N402"/>
        <xsl:with-param name="zip" select="$loop/N403"/>
        <xsl:with-param name="country" select="$loop/N404"/>
      </xsl:call-template>
    </xsl:for-each>
  </xsl:function>
</xsl:stylesheet>
