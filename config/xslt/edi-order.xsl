<?xml version="1.0" encoding="UTF-8"?>
<!-- What orders/x12.xsl and orders/edifact.xsl read in the same way. Their input is what edi:to-xml writes. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:edi="urn:waybill:edi" xmlns:total="urn:waybill:totals" exclude-result-prefixes="#all" expand-text="yes">
  <xsl:import href="canonical-order.xsl"/>

  <!-- The one transaction of the document, which must be of one of these types. -->
  <xsl:function name="edi:transaction" as="element()">
    <xsl:param name="root" as="element()"/>
    <xsl:param name="types" as="xs:string+"/>
    <xsl:param name="namesOfOthers" as="map(*)"/>
    <xsl:variable name="all" select="$root/Interchange/(., Group)/Transaction"/>
    <xsl:if test="count($all) ne 1">
      <xsl:message terminate="yes">This holds {count($all)} transactions, and an order is one. Split it by the language edi first.</xsl:message>
    </xsl:if>
    <!-- By the words "no stylesheet", the acknowledgement knows that the type is not supported. -->
    <xsl:if test="not($all/@type = $types)">
      <xsl:message terminate="yes"><cause title="It is an EDI document, but not an order."/>This is an {name($root)} {$all/@type}{$namesOfOthers(string($all/@type)) ! (' (' || . || ')')}, not an
        order ({string-join($types, ' or ')}), and no stylesheet takes it. Pass it to whoever handles those, then discard it.</xsl:message>
    </xsl:if>
    <xsl:sequence select="$all"/>
  </xsl:function>

  <!-- The one BEG, BCH or BGM. -->
  <xsl:function name="edi:beginning" as="element()">
    <xsl:param name="transaction" as="element()"/>
    <xsl:param name="tag" as="xs:string"/>
    <xsl:variable name="found" select="$transaction/*[name() eq $tag]"/>
    <xsl:if test="count($found) ne 1">
      <xsl:message terminate="yes"><cause title="It does not say which order it is."/>This {$transaction/@type} has {if ($found) then 'more than one' else 'no'} {$tag}, so it cannot
        be told which order it is. Ask the sender to send it again.</xsl:message>
    </xsl:if>
    <xsl:sequence select="$found"/>
  </xsl:function>

  <xsl:function name="edi:check-complete">
    <xsl:param name="beginning" as="element()"/>
    <xsl:param name="number" as="xs:string?"/>
    <xsl:param name="purpose" as="xs:string"/>
    <xsl:param name="items" as="element()*"/>
    <xsl:if test="not(normalize-space($number))">
      <xsl:sequence select="edi:park($beginning, 'has no order number')"/>
    </xsl:if>
    <xsl:if test="empty($items) and $purpose = ('new', 'copy')">
      <xsl:sequence select="edi:park($beginning, 'begins order ' || $number || ', which has no lines')"/>
    </xsl:if>
  </xsl:function>

  <!-- A count or a sum of quantities. Senders differ in what they count, so any of the figures found will do. -->
  <xsl:function name="edi:check-figure">
    <xsl:param name="stated" as="element()?"/>
    <xsl:param name="what" as="xs:string"/>
    <xsl:param name="found" as="xs:decimal+"/>
    <xsl:if test="edi:number($stated) and not(edi:decimal($stated) = $found)">
      <xsl:sequence select="total:contradiction(edi:place($stated) || ' states ' || edi:number($stated) || ' as ' || $what || ', but that is '
                            || $found[1], edi:is-lenient($stated))"/>
    </xsl:if>
  </xsl:function>

  <xsl:function name="edi:is-lenient" as="xs:boolean">
    <xsl:param name="node" as="element()"/>
    <xsl:sequence select="$node/ancestor::Transaction/@lenient = 'true'"/>
  </xsl:function>

  <!-- Of the elements, those whose qualifier is the first in the list that any of them has. -->
  <xsl:function name="edi:preferred" as="element()*">
    <xsl:param name="elements" as="element()*"/>
    <xsl:param name="qualifierOf" as="function(element()) as item()?"/>
    <xsl:param name="list" as="xs:string*"/>
    <xsl:variable name="present" select="$elements ! string($qualifierOf(.))"/>
    <xsl:variable name="best" select="$list[. = $present][1]"/>
    <xsl:sequence select="$elements[string($qualifierOf(.)) = $best]"/>
  </xsl:function>

  <!-- The seller's, the buyer's and the global id among <id type="">, by lists of types. An id of an unknown type beats none. -->
  <xsl:function name="edi:product" as="map(*)">
    <xsl:param name="ids" as="element()*"/>
    <xsl:param name="types" as="array(xs:string+)"/>
    <xsl:variable name="found" select="for $list in 1 to 3 return string(($types($list) ! (let $type := . return $ids[@type = $type]))[1])"/>
    <xsl:sequence select="map { 'seller': if ($found != '') then $found[1] else string($ids[1]), 'buyer': $found[2], 'global': $found[3] }"/>
  </xsl:function>

  <!-- A part of a line as a sentence for its note, since the canonical order has one place and date for each line. -->
  <xsl:function name="edi:share" as="xs:string">
    <xsl:param name="quantity" as="element()?"/>
    <xsl:param name="place" as="xs:string?"/>
    <xsl:param name="day" as="xs:string?"/>
    <xsl:sequence select="string-join(((edi:number($quantity), 'All')[1], $place ! ('to ' || .), $day ! ('on ' || .)), ' ') || '.'"/>
  </xsl:function>

  <!-- With a decimal point, and without leading zeros. Trailing zeros stay, since they tell how a price was rounded. -->
  <xsl:function name="edi:number" as="xs:string?">
    <xsl:param name="element" as="element()?"/>
    <xsl:variable name="text" select="translate(normalize-space($element), ',', '.')"/>
    <xsl:choose>
      <xsl:when test="not($text)"/>
      <!-- EDIFACT has decimal commas. X12 has none, so there 1,000 may as well be a thousand. -->
      <xsl:when test="not($text castable as xs:decimal)
                      or contains($element, ',') and $element/ancestor::Transaction/ST and matches($text, '^-?[1-9]\d{0,2}\.\d{3}$')">
        <xsl:sequence select="edi:park($element, 'is &quot;' || $element || '&quot;, which is not a plain number')"/>
      </xsl:when>
      <xsl:otherwise>
        <xsl:sequence select="replace($text, '^\+?(-?)0*(\d)', '$1$2') => replace('^\+?(-?)\.', '$10.') => replace('\.$', '')"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <xsl:function name="edi:decimal" as="xs:decimal?">
    <xsl:param name="element" as="element()?"/>
    <xsl:sequence select="xs:decimal(edi:number($element))"/>
  </xsl:function>

  <!-- The digits are the element's day as CCYYMMDD or YYMMDD. Some senders write zeros for no date. -->
  <xsl:function name="edi:day" as="xs:string?">
    <xsl:param name="element" as="element()?"/>
    <xsl:param name="digits" as="xs:string?"/>
    <xsl:variable name="century" select="(if ($digits lt '70') then '20' else '19')[string-length($digits) eq 6]"/>
    <xsl:variable name="day" select="replace($century || $digits, '^(\d{4})(\d\d)(\d\d)$', '$1-$2-$3')"/>
    <xsl:sequence select="if (matches(string($element), '^[0 ]*$')) then ()
                          else if ($day castable as xs:date and matches($day, '^(19|20|99)')) then $day
                          else edi:park($element, 'is &quot;' || $element || '&quot;, which is not a date')"/>
  </xsl:function>

  <!-- Such as "PO1 in segment 12", or for an element "PO104 in segment 12". -->
  <xsl:function name="edi:place" as="xs:string">
    <xsl:param name="node" as="element()"/>
    <xsl:sequence select="name($node) || ($node/@n, $node/../@n)[1] ! (' in segment ' || .)"/>
  </xsl:function>

  <xsl:function name="edi:park">
    <xsl:param name="node" as="element()"/>
    <xsl:param name="fault" as="xs:string"/>
    <xsl:message terminate="yes"><cause title="A value of the order is unclear."/>{edi:place($node)} {$fault}. Ask the sender what is meant.</xsl:message>
  </xsl:function>
</xsl:stylesheet>
