<?xml version="1.0" encoding="UTF-8"?>
<!-- Compares what an order states with what its lines give. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:total="urn:waybill:totals" exclude-result-prefixes="#all" expand-text="yes">

  <!-- The console sets it, to show an order that is parked for its figures. No sender's header can have such a name. -->
  <xsl:param name="WaybillForDisplay" select="false()"/>

  <xsl:function name="total:check-count">
    <xsl:param name="stated" as="xs:anyAtomicType?"/>
    <xsl:param name="items" as="element()*"/>
    <xsl:param name="place" as="xs:string"/>
    <xsl:param name="lenient" as="xs:boolean?"/>
    <xsl:if test="total:number($stated) ne count($items)">
      <xsl:sequence select="total:contradiction($place || ' states ' || $stated || ' lines, but there are ' || count($items), $lenient)"/>
    </xsl:if>
  </xsl:function>

  <xsl:function name="total:check-line">
    <xsl:param name="stated" as="xs:string?"/>
    <xsl:param name="computed" as="xs:decimal"/>
    <xsl:param name="priceRounding" as="xs:decimal"/>
    <xsl:param name="adjustments" as="xs:anyAtomicType*"/>
    <xsl:param name="place" as="xs:string"/>
    <xsl:param name="lenient" as="xs:boolean?"/>
    <xsl:if test="not(total:agrees($stated, $computed, abs($priceRounding), $adjustments))">
      <xsl:sequence select="total:contradiction($place || ' states the amount ' || normalize-space($stated)
                            || ', but its quantity times its price is ' || total:shown($computed), $lenient)"/>
    </xsl:if>
  </xsl:function>

  <!-- A sender may add up the amounts that its lines state, or quantity times price. -->
  <xsl:function name="total:check-sum">
    <xsl:param name="stated" as="xs:anyAtomicType?"/>
    <xsl:param name="items" as="element()*"/>
    <xsl:param name="statedAmounts" as="xs:anyAtomicType*"/>
    <xsl:param name="adjustments" as="xs:anyAtomicType*"/>
    <xsl:param name="place" as="xs:string"/>
    <xsl:param name="lenient" as="xs:boolean?"/>
    <xsl:variable name="amounts" select="$items ! (total:number(LineTotal), total:number(Quantity) * total:number(USPrice))[1]"/>
    <xsl:variable name="own" select="$statedAmounts ! total:number(.)"/>
    <xsl:variable name="lineRounding" select="0.005 * count($items)"/>
    <xsl:variable name="priceRounding" select="sum($items ! abs(total:number(Quantity) * total:price-rounding(USPrice)))"/>
    <xsl:if test="exists($stated) and exists($items) and count($amounts) eq count($items)
                  and not(total:agrees($stated, sum($amounts), $lineRounding + $priceRounding, $adjustments))
                  and not(count($own) eq count($items) and total:agrees($stated, sum($own), $lineRounding, $adjustments))">
      <xsl:sequence select="total:contradiction($place || ' states the total ' || normalize-space(string($stated))
                            || ', but the lines add up to ' || total:shown(sum($amounts)), $lenient)"/>
    </xsl:if>
  </xsl:function>

  <!--
    Senders differ in what an amount includes, so it may be off by any choice among the adjustments. Give one for each kind, such
    as tax or shipping, with allowances negative. One that is no number, such as 'unknown', explains any difference.
  -->
  <xsl:function name="total:agrees" as="xs:boolean">
    <xsl:param name="stated" as="xs:anyAtomicType?"/>
    <xsl:param name="computed" as="xs:decimal"/>
    <xsl:param name="rounding" as="xs:decimal"/>
    <xsl:param name="adjustments" as="xs:anyAtomicType*"/>
    <xsl:variable name="own" select="if (contains(string($stated), '.')) then 0.02 else 0.99"/>
    <xsl:sequence select="not(every $figure in (string($stated), $adjustments) satisfies $figure castable as xs:decimal)
                          or (some $sum in total:choices($computed, $adjustments ! xs:decimal(.))
                              satisfies abs(xs:decimal($stated) - $sum) le $rounding + $own)"/>
  </xsl:function>

  <!-- Charges, or allowances, as one adjustment. -->
  <xsl:function name="total:adjustment" as="xs:anyAtomicType">
    <xsl:param name="amounts" as="xs:string*"/>
    <xsl:param name="areCharges" as="xs:boolean"/>
    <xsl:sequence select="if (some $amount in $amounts satisfies not($amount castable as xs:decimal)) then 'unknown'
                          else if ($areCharges) then sum($amounts ! xs:decimal(.)) else -abs(sum($amounts ! xs:decimal(.)))"/>
  </xsl:function>

  <!-- Each adjustment doubles the choices, so those after the eighth count as one. -->
  <xsl:function name="total:choices" as="xs:decimal+">
    <xsl:param name="base" as="xs:decimal"/>
    <xsl:param name="adjustments" as="xs:decimal*"/>
    <xsl:sequence select="fold-left((subsequence($adjustments, 1, 8), sum(subsequence($adjustments, 9)))[. ne 0], $base,
                                    function($sums, $next) { $sums, $sums ! (. + $next) })"/>
  </xsl:function>

  <!-- How far a price may be from the one that the sender reckoned with: half of its last decimal, and half a cent at most. -->
  <xsl:function name="total:price-rounding" as="xs:decimal">
    <xsl:param name="price" as="xs:string?"/>
    <xsl:variable name="decimals" select="string-length(substring-after(normalize-space($price), '.'))"/>
    <xsl:sequence select="if ($decimals le 2) then 0.005 else if ($decimals eq 3) then 0.0005 else 0.00005"/>
  </xsl:function>

  <xsl:function name="total:contradiction">
    <xsl:param name="what" as="xs:string"/>
    <xsl:param name="lenient" as="xs:boolean?"/>
    <xsl:message terminate="{not($lenient or string($WaybillForDisplay) eq 'true')}"><cause title="The amounts of the order do not add up."/>{$what}.{' Ask the sender which is right.'[not($lenient)]}</xsl:message>
  </xsl:function>

  <!-- Empty for what is no number. -->
  <xsl:function name="total:number" as="xs:decimal?">
    <xsl:param name="text" as="xs:anyAtomicType?"/>
    <xsl:sequence select="$text[. castable as xs:decimal] ! xs:decimal(.)"/>
  </xsl:function>

  <xsl:function name="total:shown" as="xs:string">
    <xsl:param name="amount" as="xs:decimal"/>
    <xsl:sequence select="format-number($amount, '0.00####')"/>
  </xsl:function>
</xsl:stylesheet>
