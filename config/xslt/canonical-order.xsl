<?xml version="1.0" encoding="UTF-8"?>
<!-- Templates that write the canonical order, for the stylesheets in orders/ to call. Empty values are left out. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:unit="urn:waybill:units" xmlns:total="urn:waybill:totals" exclude-result-prefixes="#all" expand-text="yes">
  <xsl:import href="order-units.xsl"/>
  <xsl:import href="order-totals.xsl"/>

  <!-- The property by which a route says that it looks at Purpose. Any other route would book a change as a new order. -->
  <xsl:param name="routeHandlesChanges" select="false()"/>

  <xsl:template name="order">
    <xsl:param name="number" as="xs:string?"/>
    <xsl:param name="date" as="xs:string?"/>
    <xsl:param name="currencies" as="xs:string*"/>
    <xsl:param name="addresses" as="element()*"/>
    <xsl:param name="items" as="element()*"/>
    <xsl:param name="vocabulary" as="xs:string?"/>
    <!-- new, copy, change or cancellation -->
    <xsl:param name="purpose" as="xs:string?"/>
    <!-- The number of the order that it changes or cancels, and what tells this change from the next. -->
    <xsl:param name="changes" as="xs:string?"/>
    <xsl:param name="revision" as="xs:string?"/>
    <!-- Which call-off of a blanket order this is. -->
    <xsl:param name="release" as="xs:string?"/>
    <xsl:param name="test" as="xs:boolean?"/>
    <xsl:param name="buyerId" as="xs:string?"/>
    <xsl:param name="buyerName" as="xs:string?"/>
    <xsl:param name="deliveryDate" as="xs:string?"/>
    <xsl:param name="note" as="xs:string*"/>
    <!-- How many lines the sender says there are, and what it says they add up to. -->
    <xsl:param name="statedLines" as="xs:anyAtomicType?"/>
    <xsl:param name="statedTotal" as="xs:anyAtomicType?"/>
    <!-- The amounts that the lines themselves state. -->
    <xsl:param name="statedAmounts" as="xs:anyAtomicType*"/>
    <!-- What statedTotal may include. See total:agrees. -->
    <xsl:param name="adjustments" as="xs:anyAtomicType*"/>
    <!-- Where the sender states these, for a reason. -->
    <xsl:param name="linesPlace" as="xs:string" select="'The order'"/>
    <xsl:param name="totalPlace" as="xs:string" select="'The order'"/>
    <!-- Whether a contradiction is only noted. -->
    <xsl:param name="lenient" as="xs:boolean?"/>
    <xsl:variable name="currency" select="distinct-values($currencies ! upper-case(normalize-space())[.])"/>
    <xsl:variable name="isChange" select="$purpose = ('change', 'cancellation')"/>
    <xsl:variable name="changed" select="(($changes, $number) ! normalize-space()[.])[1][$isChange]"/>
    <xsl:if test="$isChange and string($routeHandlesChanges) ne 'true'">
      <xsl:message terminate="yes"><cause title="It changes or cancels an order."/>This is not a new order: it asks to {if ($purpose eq 'change') then 'update' else 'delete'} order {$changed}. Do that by hand, then discard it.</xsl:message>
    </xsl:if>
    <xsl:if test="count($currency) gt 1">
      <xsl:message terminate="yes"><cause title="Its prices are in several currencies."/>Its prices are in {string-join($currency, ' and ')}, so it has no total. Have it sent as one order for each currency.</xsl:message>
    </xsl:if>
    <!-- A change may list only some of the lines that its figures are about. -->
    <xsl:if test="not($isChange)">
      <xsl:sequence select="total:check-count($statedLines, $items, $linesPlace, $lenient),
                            total:check-sum($statedTotal, $items, $statedAmounts, $adjustments, $totalPlace, $lenient)"/>
    </xsl:if>
    <PurchaseOrder>
      <xsl:where-populated>
        <xsl:attribute name="PurchaseOrderNumber" select="normalize-space($number)"/>
        <xsl:attribute name="OrderDate"><xsl:call-template name="day"><xsl:with-param name="of" select="$date"/></xsl:call-template></xsl:attribute>
        <xsl:attribute name="Currency" select="$currency"/>
        <xsl:attribute name="Purpose" select="$purpose[. ne 'new']"/>
        <xsl:attribute name="Changes" select="$changed"/>
        <xsl:attribute name="Revision" select="normalize-space($revision)[$isChange]"/>
        <xsl:attribute name="Release" select="normalize-space($release)"/>
        <xsl:attribute name="Test" select="$test[.]"/>
        <xsl:attribute name="Vocabulary" select="$vocabulary"/>
      </xsl:where-populated>
      <xsl:for-each select="(($buyerId, $buyerName) ! normalize-space()[.])[1]">
        <Buyer Id="{.}">
          <xsl:where-populated><xsl:attribute name="Name" select="normalize-space($buyerName)"/></xsl:where-populated>
        </Buyer>
      </xsl:for-each>
      <xsl:sequence select="$addresses"/>
      <xsl:call-template name="delivery-date-and-note">
        <xsl:with-param name="deliveryDate" select="$deliveryDate"/>
        <xsl:with-param name="note" select="$note"/>
      </xsl:call-template>
      <Items><xsl:sequence select="$items"/></Items>
    </PurchaseOrder>
  </xsl:template>

  <xsl:template name="address">
    <xsl:param name="type"/>
    <xsl:param name="name"/>
    <xsl:param name="street"/>
    <xsl:param name="city"/>
    <xsl:param name="state"/>
    <xsl:param name="zip"/>
    <xsl:param name="country"/>
    <Address Type="{$type}">
      <xsl:where-populated>
        <Name>{normalize-space($name[1])}</Name>
        <Street>{string-join($street ! normalize-space()[.], ', ')}</Street>
        <City>{normalize-space($city[1])}</City>
        <State>{normalize-space($state[1])}</State>
        <Zip>{normalize-space($zip[1])}</Zip>
        <Country>{normalize-space($country[1])}</Country>
      </xsl:where-populated>
    </Address>
  </xsl:template>

  <xsl:template name="item">
    <xsl:param name="part" as="xs:string?"/>
    <xsl:param name="name" as="xs:string?"/>
    <xsl:param name="quantity" as="xs:string?"/>
    <xsl:param name="price" as="xs:string?"/>
    <xsl:param name="unit" as="xs:string?"/>
    <!-- How many units the price is for, and which unit, if it may be another than that of the quantity. -->
    <xsl:param name="per" as="xs:decimal" select="1"/>
    <xsl:param name="perUnit" as="xs:string?"/>
    <!-- The line's own amount, to be compared with quantity times price, and what it may include. See total:agrees. -->
    <xsl:param name="statedAmount" as="xs:string?"/>
    <xsl:param name="adjustments" as="xs:anyAtomicType*"/>
    <!-- The line's own amount, for when quantity times price cannot be had. -->
    <xsl:param name="amount" as="xs:string?" select="$statedAmount"/>
    <!-- False for a kit whose parts carry its price, and for the parts of a kit that carries theirs. -->
    <xsl:param name="counted" as="xs:boolean" select="true()"/>
    <!-- In a change: added, changed, deleted or unchanged. -->
    <xsl:param name="action" as="xs:string?"/>
    <xsl:param name="buyerPart" as="xs:string?"/>
    <xsl:param name="globalId" as="xs:string?"/>
    <xsl:param name="deliveryDate" as="xs:string?"/>
    <xsl:param name="note" as="xs:string*"/>
    <xsl:param name="place" as="xs:string" select="'The line of ' || ($part, $name)[1]"/>
    <xsl:param name="lenient" as="xs:boolean?"/>
    <xsl:if test="$per le 0">
      <xsl:message terminate="yes"><cause title="A price is for a quantity that cannot be used."/>The price of {$part} is for {$per} units. Correct its base quantity.</xsl:message>
    </xsl:if>
    <xsl:variable name="factor" select="unit:factor($unit, $perUnit)"/>
    <xsl:variable name="isUnitPrice" select="$per eq 1 and $factor = 1"/>
    <xsl:variable name="computed" select="total:number($quantity) * $factor * total:number($price) div $per"/>
    <xsl:if test="$counted and exists($computed)">
      <xsl:sequence select="total:check-line($statedAmount, $computed, total:price-rounding($price) * xs:decimal($quantity) * $factor div $per,
                                             $adjustments, $place, $lenient)"/>
    </xsl:if>
    <xsl:if test="empty($factor) and $price">
      <xsl:message>{$place} is ordered in {$unit} and priced in {$perUnit}, so it has no unit price.</xsl:message>
    </xsl:if>
    <Item>
      <xsl:where-populated>
        <xsl:attribute name="PartNumber" select="normalize-space($part)"/>
        <xsl:attribute name="BuyerPartNumber" select="normalize-space($buyerPart)"/>
        <xsl:attribute name="GlobalId" select="normalize-space($globalId)"/>
        <xsl:attribute name="Action" select="$action"/>
        <ProductName>{normalize-space($name)}</ProductName>
        <Quantity>{normalize-space($quantity)}</Quantity>
        <Unit>{unit:code($unit)}</Unit>
        <USPrice>{if ($isUnitPrice or not($price castable as xs:decimal)) then normalize-space($price)
                  else round(xs:decimal($price) * $factor div $per, 8)}</USPrice>
        <!-- 10.00 for three has no exact unit price, but three of them have an exact total. -->
        <LineTotal>{if (not($counted)) then 0 else if (empty($computed)) then normalize-space($amount)
                    else if ($isUnitPrice) then () else round($computed, 6)}</LineTotal>
      </xsl:where-populated>
      <xsl:call-template name="delivery-date-and-note">
        <xsl:with-param name="deliveryDate" select="$deliveryDate"/>
        <xsl:with-param name="note" select="$note"/>
      </xsl:call-template>
    </Item>
  </xsl:template>

  <xsl:template name="delivery-date-and-note">
    <xsl:param name="deliveryDate" as="xs:string?"/>
    <xsl:param name="note" as="xs:string*"/>
    <xsl:where-populated>
      <DeliveryDate><xsl:call-template name="day"><xsl:with-param name="of" select="$deliveryDate"/></xsl:call-template></DeliveryDate>
      <Note>{normalize-space(string-join($note, ' '))}</Note>
    </xsl:where-populated>
  </xsl:template>

  <!-- The day as the sender wrote it, whatever its time and zone. -->
  <xsl:template name="day">
    <xsl:param name="of" as="xs:string?"/>
    <xsl:value-of select="replace(normalize-space($of), '^(\d{4}-\d\d-\d\d)[TZ +\-].*$', '$1')"/>
  </xsl:template>
</xsl:stylesheet>
