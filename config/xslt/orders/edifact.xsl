<?xml version="1.0" encoding="UTF-8"?>
<!-- EDIFACT ORDERS and ORDCHG, as edi:to-xml writes them. docs/edi.md lists what is read from where. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:edi="urn:waybill:edi" xmlns:un="urn:waybill:edifact" xmlns:unit="urn:waybill:units" xmlns:total="urn:waybill:totals"
                exclude-result-prefixes="#all" expand-text="yes">
  <xsl:import href="../edi-order.xsl"/>

  <xsl:variable name="otherTypes" select="map {
    'APERAK': 'application acknowledgement', 'CONTRL': 'acknowledgement', 'DELFOR': 'delivery schedule', 'DELJIT': 'just-in-time call-off',
    'DESADV': 'despatch advice', 'INVOIC': 'invoice', 'INVRPT': 'inventory report', 'ORDRSP': 'order response', 'PRICAT': 'price catalogue',
    'QUOTES': 'quote', 'RECADV': 'receiving advice', 'REMADV': 'remittance advice', 'REQOTE': 'request for quote', 'SLSRPT': 'sales report' }"/>

  <!-- The document codes in BGM that order something. Those with a letter are of EANCOM and the book trade. -->
  <xsl:variable name="orderCodes" select="tokenize('105 220 221 222 223 224 225 226 227 228 229 230 237 258 400 401 402 22E 22V 23B 23E 50E')"/>

  <!-- The seller's, the buyer's and the global ids of a product. -->
  <xsl:variable name="idTypes" select="[('SA', 'VP', 'VN', 'MF'), ('IN', 'BP'), ('SRV', 'EN', 'UP', 'IB')]"/>

  <xsl:template match="/EDIFACT">
    <xsl:variable name="message" select="edi:transaction(., ('ORDERS', 'ORDCHG'), $otherTypes)"/>
    <xsl:variable name="beginning" select="edi:beginning($message, 'BGM')"/>
    <xsl:variable name="starts" select="$message/LIN"/>
    <xsl:variable name="end" select="$message/(UNS | CNT | UNT)[not($starts[last()] >> .)][1]"/>
    <xsl:variable name="summary" select="$end/(., following-sibling::*)"/>
    <xsl:variable name="header" select="$message/*[not(. is $starts[1] or . >> $starts[1])] except $summary"/>
    <xsl:variable name="detail" select="$message/* except ($header, $summary)"/>
    <xsl:variable name="purpose" select="un:purpose($beginning, exists($starts))"/>
    <xsl:variable name="changed" select="un:qualified($header[self::RFF], ('ON', 'OP'))[1]/RFF01.2"/>
    <xsl:variable name="number" select="($beginning/BGM02, $changed[$purpose ne 'new'])[1]"/>
    <xsl:variable name="buyer" select="($header[NAD01 = 'BY'][NAD02.3 = ('9', '16')], $header[NAD01 = 'BY'])[1]"/>
    <!-- The dates after a reference are those of the document that it refers to. -->
    <xsl:variable name="dates" select="$header[self::DTM]"/>
    <xsl:variable name="issued" select="(un:qualified($dates[not(preceding-sibling::RFF)], ('4', '137')), un:qualified($dates, ('137', '4')))[1]"/>
    <xsl:variable name="currency" select="un:currency($header)"/>
    <!-- A sub-line tells what its line consists of. It is a line itself only if that line orders nothing. -->
    <xsl:variable name="lines" as="array(element()+)*">
      <xsl:for-each-group select="$detail" group-starting-with="LIN"><xsl:sequence select="[current-group()]"/></xsl:for-each-group>
    </xsl:variable>
    <xsl:variable name="counted" as="array(element()+)*">
      <xsl:for-each-group select="$lines" group-starting-with=".[not(un:is-sub-line(?1[1]))]">
        <xsl:sequence select="if (un:is-sub-line(?1[1])) then edi:park(?1[1], 'is a sub-line of no line')
                              else if (?1/self::QTY or count(current-group()) eq 1) then . else tail(current-group())"/>
      </xsl:for-each-group>
    </xsl:variable>
    <xsl:variable name="items" as="element()*">
      <xsl:for-each select="$counted">
        <xsl:call-template name="line">
          <xsl:with-param name="segments" select="?1"/>
          <xsl:with-param name="isChange" select="$purpose = ('change', 'cancellation')"/>
        </xsl:call-template>
      </xsl:for-each>
    </xsl:variable>

    <xsl:sequence select="edi:check-complete($beginning, $number, $purpose, $items),
                          $summary[CNT01 = '2'] ! edi:check-figure(CNT01.2, 'the number of lines', (count($starts), count($items)))"/>
    <xsl:if test="$purpose = ('new', 'copy')">
      <xsl:variable name="totals" select="($header, $summary)[MOA01 = ('79', '86', '128')][not(MOA01.3 != $currency)]/MOA01.2"/>
      <xsl:sequence select="$summary[CNT01 = '1'] ! edi:check-figure(CNT01.2, 'the sum of the quantities',
                              (sum($items/Quantity ! xs:decimal(.)), sum($detail[QTY01 = '21'] ! edi:decimal(QTY01.2)),
                               sum($detail ! edi:decimal(QTY01.2)))),
                            $totals ! total:check-sum(edi:number(.), $items, $counted ! edi:number(un:amount(?1)),
                              (un:adjustments(($header, $summary), ../MOA01 != '79'), un:adjustments($detail, ../MOA01 != '79')),
                              edi:place(.), edi:is-lenient(.))"/>
    </xsl:if>

    <xsl:call-template name="order">
      <xsl:with-param name="vocabulary" select="'EDIFACT'"/>
      <xsl:with-param name="number" select="$number"/>
      <xsl:with-param name="date" select="un:day($issued)"/>
      <xsl:with-param name="purpose" select="$purpose"/>
      <xsl:with-param name="changes" select="$changed"/>
      <xsl:with-param name="revision" select="($beginning/(BGM02.3, BGM02.2, BGM02[. != $changed])[1], $dates[DTM01 = '137']/DTM01.2)[1]"/>
      <xsl:with-param name="test" select="Interchange/UNB/UNB11 != '0' or $beginning/BGM03 = '53'"/>
      <xsl:with-param name="buyerId" select="($buyer/NAD02, Interchange/UNB/UNB02)[1]"/>
      <xsl:with-param name="buyerName" select="$buyer ! un:name(.)"/>
      <xsl:with-param name="currencies" select="if ($items) then $counted ! (un:currency(?1), $currency, un:amount(?1)/../MOA01.3)[1] else $currency"/>
      <xsl:with-param name="addresses" as="element()*">
        <xsl:variable name="ofLines" select="un:qualified($detail[self::NAD], ('DP', 'ST', 'CN'))"/>
        <xsl:variable name="ofAllLines" select="$ofLines[1][count(distinct-values($ofLines)) eq 1]"/>
        <xsl:sequence select="un:address('Shipping', (un:qualified($header[self::NAD], ('DP', 'ST', 'CN')), $ofAllLines)[1]),
                              un:address('Billing', (un:qualified($header[self::NAD], ('IV', 'BT')), $buyer[NAD06])[1])"/>
      </xsl:with-param>
      <xsl:with-param name="deliveryDate" select="un:delivery-date($header)"/>
      <xsl:with-param name="note" select="$header/*[starts-with(name(), 'FTX04')]"/>
      <xsl:with-param name="items" select="$items"/>
    </xsl:call-template>
  </xsl:template>

  <!-- A LIN with the segments up to the next. -->
  <xsl:template name="line">
    <xsl:param name="segments" as="element()+"/>
    <xsl:param name="isChange" as="xs:boolean"/>
    <xsl:variable name="lin" select="$segments[1]"/>
    <xsl:variable name="pri" select="un:pricing($segments[PRI01.2])"/>
    <xsl:variable name="perUnit" select="($pri/PRI01.6, map { 'PK': 'KGM', 'PL': 'LTR', 'PT': 'TNE' }(string($pri/PRI01.3)))[1]"/>
    <xsl:variable name="quantities" select="un:quantities($segments, $perUnit)"/>
    <xsl:variable name="product" select="edi:product(un:ids($segments), $idTypes)"/>
    <!-- 050 is a book's title. -->
    <xsl:variable name="descriptions" select="$segments[IMD03.4]"/>
    <xsl:variable name="kind" select="($descriptions[IMD02 = '050'], $descriptions)[1] ! (IMD01 || IMD02)"/>
    <xsl:call-template name="item">
      <xsl:with-param name="part" select="$product?seller"/>
      <xsl:with-param name="buyerPart" select="$product?buyer"/>
      <xsl:with-param name="globalId" select="$product?global"/>
      <xsl:with-param name="name" select="string-join($descriptions[(IMD01 || IMD02) eq $kind]/(IMD03.4 | IMD03.5), ' ')"/>
      <xsl:with-param name="quantity" select="if ($quantities[2]) then string(sum($quantities ! edi:decimal(QTY01.2)))
                                              else edi:number($quantities/QTY01.2)"/>
      <xsl:with-param name="unit" select="$quantities[1]/QTY01.3"/>
      <xsl:with-param name="price" select="edi:number($pri/PRI01.2)"/>
      <xsl:with-param name="per" select="(edi:decimal($pri/PRI01.5), 1)[1]"/>
      <xsl:with-param name="perUnit" select="$perUnit"/>
      <xsl:with-param name="statedAmount" select="edi:number(un:amount($segments))[not($isChange)]"/>
      <xsl:with-param name="adjustments" select="un:adjustments($segments, $pri/PRI01 = 'AAC')"/>
      <xsl:with-param name="deliveryDate" select="un:delivery-date($segments)"/>
      <xsl:with-param name="note" select="$segments/*[starts-with(name(), 'FTX04')], un:split($segments)"/>
      <xsl:with-param name="action" select="$lin/LIN02[$isChange]
                                            ! (map { '1': 'added', '2': 'deleted', '4': 'unchanged', '11': 'unchanged' }(string()), 'changed')[1]"/>
      <xsl:with-param name="place" select="edi:place($lin)"/>
      <xsl:with-param name="lenient" select="edi:is-lenient($lin)"/>
    </xsl:call-template>
  </xsl:template>

  <!-- A confirmation repeats an order that was placed some other way, so it is a copy. Function 53 is a test. -->
  <xsl:function name="un:purpose" as="xs:string">
    <xsl:param name="beginning" as="element()"/>
    <xsl:param name="hasLines" as="xs:boolean"/>
    <xsl:variable name="code" select="($beginning/BGM03 ! normalize-space()[.], '9')[1]"/>
    <xsl:sequence select="
      if ($beginning/BGM01[not(. = $orderCodes)])
        then edi:park($beginning, 'has the document code &quot;' || $beginning/BGM01 || '&quot;, which is no known kind of order')
      else if ($code = ('1', '17') or $code = '3' and not($hasLines)) then 'cancellation'
      else if ($code = ('2', '3', '4', '5', '20', '21', '33', '36')) then 'change'
      else if (not($code = ('6', '7', '9', '15', '18', '31', '35', '42', '47', '53')))
        then edi:park($beginning, 'has the function &quot;' || $code || '&quot;, which is no new order, copy, change or cancellation')
      else if ($beginning/../@type = 'ORDCHG' or $beginning/BGM01 = '230') then 'change'
      else if ($code = ('6', '7', '15', '31', '35', '42')) then 'copy'
      else 'new'"/>
  </xsl:function>

  <xsl:function name="un:is-sub-line" as="xs:boolean">
    <xsl:param name="lin" as="element()"/>
    <xsl:sequence select="$lin/(LIN04 = '1' or LIN04.2[not(. = ('0', ../LIN01))])"/>
  </xsl:function>

  <!-- The QTY with what is ordered, or else those that split it among places or dates. -->
  <xsl:function name="un:quantities" as="element()*">
    <xsl:param name="segments" as="element()+"/>
    <xsl:param name="pricedUnit" as="xs:string?"/>
    <xsl:variable name="byGroup" as="map(*)">
      <xsl:map>
        <!-- The group's first segment says what a QTY is about. Schedule 4 is only a forecast. -->
        <xsl:for-each-group select="$segments[QTY01.2]"
                            group-by="preceding-sibling::*[name() = ('LIN', 'LOC', 'SCC', 'PAC', 'ALC', 'STG')][1] ! (name() || SCC01[. = '4'])">
          <xsl:map-entry key="current-grouping-key()" select="current-group()"/>
        </xsl:for-each-group>
      </xsl:map>
    </xsl:variable>
    <xsl:variable name="own" select="un:qualified($byGroup?LIN, ('21', '1', '113'))"/>
    <xsl:variable name="ofPlaces" select="un:qualified($byGroup?LOC, ('11', '21', '1'))"/>
    <xsl:variable name="split" select="if ($ofPlaces) then $ofPlaces else un:qualified($byGroup?SCC, ('21', '113', '1', '11'))"/>
    <xsl:sequence select="
      if (count(distinct-values($own ! unit:code(QTY01.3))) lt count($own)) then edi:park($own[2], 'is a second ordered quantity for its line')
      else if ($own) then ($own[unit:code(QTY01.3) eq unit:code($pricedUnit)], $own)[1]
      else if (count(distinct-values($split ! unit:code(QTY01.3))) gt 1) then edi:park($segments[1], 'has only split quantities, in different units')
      else if ($split or empty($segments/self::QTY)) then $split
      else edi:park($segments[1], 'has no ordered quantity (QTY+21), only QTY+' || string-join(distinct-values($segments/QTY01), ' and QTY+'))"/>
  </xsl:function>

  <!-- Where and when the parts of a line go, in words. One date alone is the line's delivery date. -->
  <xsl:function name="un:split" as="xs:string*">
    <xsl:param name="segments" as="element()+"/>
    <xsl:sequence select="$segments[NAD01 = ('DP', 'ST', 'CN')] ! edi:share((), (NAD02, un:name(.))[1], ())"/>
    <xsl:variable name="hasDates" select="count($segments[DTM01 = '2']) gt 1"/>
    <xsl:for-each-group select="$segments" group-starting-with="LOC | SCC | PAC | TAX | NAD | ALC | STG">
      <xsl:variable name="place" select="LOC02"/>
      <xsl:if test="self::LOC or self::SCC and $hasDates and not(SCC01 = '4')">
        <xsl:for-each-group select="current-group()" group-starting-with="QTY">
          <xsl:sequence select="QTY01.2 ! edi:share(., $place, un:delivery-date(current-group()))"/>
        </xsl:for-each-group>
      </xsl:if>
    </xsl:for-each-group>
  </xsl:function>

  <!-- The PRI with what the buyer pays. A price for information counts if there is no other, unless it is for resale or includes tax. -->
  <xsl:function name="un:pricing" as="element()?">
    <xsl:param name="all" as="element()*"/>
    <xsl:variable name="paid" select="$all[not(PRI01.4 = ('SRP', 'RTP', 'LBL') or PRI01.3 = 'SR')]"/>
    <xsl:variable name="best" select="un:qualified($paid, ('AAA', 'NTP', 'CAL', 'AAB', 'AAC', 'INV', 'AAF', 'INF'))"/>
    <xsl:if test="$all and empty($best)">
      <xsl:message>{edi:place($all[1])} is not known to be what the buyer pays, so its line has no price.</xsl:message>
    </xsl:if>
    <xsl:sequence select="if ($best[edi:decimal(PRI01.2) ne edi:decimal($best[1]/PRI01.2)][string(PRI01.4) eq string($best[1]/PRI01.4)])
                          then edi:park($best[2], 'is a second price for its line') else ($best[PRI01.4 = 'NTP'], $best)[1]"/>
  </xsl:function>

  <xsl:function name="un:amount" as="element()?">
    <xsl:param name="segments" as="element()+"/>
    <xsl:sequence select="$segments[MOA01 = '203'][1]/MOA01.2"/>
  </xsl:function>

  <!-- A PIA may also name a substitute, which is not what is ordered. LIN's id is the product's, whatever its type. -->
  <xsl:function name="un:ids" as="element()*">
    <xsl:param name="segments" as="element()+"/>
    <xsl:for-each select="$segments[1]/LIN03, ($segments[PIA01 = '5'], $segments[PIA01 = '1']) ! (PIA02 | PIA03 | PIA04 | PIA05 | PIA06)">
      <id type="{../*[name() eq name(current()) || '.2']}">{.}</id>
    </xsl:for-each>
    <xsl:for-each select="$segments[1][not(LIN03.2 = $idTypes?*)]/LIN03">
      <id type="{if (matches(., '^\d{13,14}$')) then 'SRV' else 'MF'}">{.}</id>
    </xsl:for-each>
  </xsl:function>

  <!-- Allowances, charges and taxes, each kind as its sum, as total:agrees takes them. -->
  <xsl:function name="un:adjustments" as="xs:anyAtomicType*">
    <xsl:param name="segments" as="element()*"/>
    <xsl:param name="withTax" as="xs:boolean"/>
    <xsl:variable name="taxes" select="('124', '176')[$withTax]"/>
    <xsl:for-each-group select="$segments[MOA01 = ('8', '23', '64', '131', '204', '259', '260', $taxes)]"
                        group-by="MOA01 || preceding-sibling::*[position() le 4][self::ALC][1]/ALC01">
      <!-- Senders differ in the sign of an allowance. -->
      <xsl:sequence select="sum(current-group() ! abs(edi:decimal(MOA01.2))) ! (., -.[not(current()/MOA01 = $taxes)])"/>
    </xsl:for-each-group>
    <xsl:sequence select="'unknown'[count($segments[ALC01 != 'N']) gt count($segments[MOA01 = ('8', '23', '204')])
                                    or $withTax and $segments/self::TAX and not($segments/MOA01 = $taxes)
                                    or $segments/LIN06 = 'A']"/>
  </xsl:function>

  <!-- The currency of the order or its prices, rather than that of the invoice or the payment. -->
  <xsl:function name="un:currency" as="xs:string?">
    <xsl:param name="segments" as="element()*"/>
    <xsl:variable name="cux" select="$segments[self::CUX]"/>
    <xsl:sequence select="($cux[CUX01.3 = ('9', '10')]/CUX01.2, $cux[CUX02.3 = ('9', '10')]/CUX02.2, $cux/CUX01.2)[1]"/>
  </xsl:function>

  <xsl:function name="un:delivery-date" as="xs:string?">
    <xsl:param name="segments" as="element()*"/>
    <xsl:sequence select="min(un:qualified($segments[self::DTM], ('2', '69', '63')) ! un:day(.))"/>
  </xsl:function>

  <!-- A period gives its first day. -->
  <xsl:function name="un:day" as="xs:string?">
    <xsl:param name="dtm" as="element()?"/>
    <xsl:variable name="value" select="$dtm/DTM01.2"/>
    <xsl:variable name="digits" select="translate(normalize-space($value), '-', '')"/>
    <xsl:variable name="format" select="($dtm/DTM01.3, if (string-length($digits) = (6, 10)) then '101' else '102')[1]"/>
    <xsl:choose>
      <xsl:when test="$format = ('102', '203', '204', '205', '303', '304', '711', '718', '719')">
        <xsl:sequence select="edi:day($value, substring($digits, 1, 8)[string-length() eq 8])"/>
      </xsl:when>
      <xsl:when test="$format = ('101', '201', '202', '301', '302', '713', '717') and string-length($digits) ne 8">
        <xsl:sequence select="edi:day($value, substring($digits, 1, 6))"/>
      </xsl:when>
      <xsl:when test="$format = ('2', '4')">
        <xsl:sequence select="edi:day($value, replace($digits, '^(..)(..)(.+)$', '$3$2$1'))"/>
      </xsl:when>
      <xsl:when test="$format = ('609', '610', '615', '616', '715', '716')">
        <xsl:message>{edi:place($dtm)} gives the week or month {$value} and no day, so it is left out.</xsl:message>
      </xsl:when>
      <xsl:otherwise>
        <xsl:sequence select="edi:park($dtm, 'has &quot;' || $value || '&quot; in format ' || $format || ', which gives no day')"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <!-- Of segments that begin with a qualifier, those with the first in the list that any of them has. -->
  <xsl:function name="un:qualified" as="element()*">
    <xsl:param name="segments" as="element()*"/>
    <xsl:param name="list" as="xs:string+"/>
    <xsl:sequence select="edi:preferred($segments, function($segment) { $segment/*[1] }, $list)"/>
  </xsl:function>

  <xsl:function name="un:name" as="xs:string?">
    <xsl:param name="party" as="element()"/>
    <xsl:sequence select="$party/(string-join(NAD04 | NAD04.2 | NAD04.3 | NAD04.4 | NAD04.5, ' ')[.], string(NAD03)[.])[1]"/>
  </xsl:function>

  <!-- A place that has only a code is named by it. NAD03 is an address in plain lines, the first of them the name. -->
  <xsl:function name="un:address" as="element()?">
    <xsl:param name="type" as="xs:string"/>
    <xsl:param name="party" as="element()?"/>
    <xsl:for-each select="$party">
      <xsl:call-template name="address">
        <xsl:with-param name="type" select="$type"/>
        <xsl:with-param name="name" select="un:name(.), NAD02"/>
        <xsl:with-param name="street" select="*[starts-with(name(), if (../NAD05) then 'NAD05' else 'NAD03.')]"/>
        <xsl:with-param name="city" select="NAD06"/>
        <xsl:with-param name="state" select="NAD07 | NAD07.4"/>
        <xsl:with-param name="zip" select="NAD08"/>
        <xsl:with-param name="country" select="NAD09"/>
      </xsl:call-template>
    </xsl:for-each>
  </xsl:function>
</xsl:stylesheet>
