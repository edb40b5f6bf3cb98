<?xml version="1.0" encoding="UTF-8"?>
<!-- Templates that write the canonical order, for the stylesheets in orders/ to call. Empty values are left out. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" exclude-result-prefixes="#all" expand-text="yes">

  <xsl:template name="order">
    <xsl:param name="number" as="xs:string?"/>
    <xsl:param name="date" as="xs:string?"/>
    <xsl:param name="currencies" as="xs:string*"/>
    <xsl:param name="addresses" as="element()*"/>
    <xsl:param name="items" as="element()*"/>
    <xsl:variable name="currency" select="distinct-values($currencies ! upper-case(normalize-space())[.])"/>
    <xsl:if test="count($currency) gt 1">
      <xsl:message terminate="yes">Its prices are in {string-join($currency, ' and ')}, so it has no total. Have it sent as one order for each currency.</xsl:message>
    </xsl:if>
    <PurchaseOrder>
      <xsl:where-populated>
        <xsl:attribute name="PurchaseOrderNumber" select="normalize-space($number)"/>
        <xsl:attribute name="OrderDate" select="replace(normalize-space($date), '^(\d{4}-\d\d-\d\d)[TZ +\-].*$', '$1')"/>
        <xsl:attribute name="Currency" select="$currency"/>
      </xsl:where-populated>
      <xsl:sequence select="$addresses"/>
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
    <!-- How many units the price is for. -->
    <xsl:param name="per" as="xs:decimal" select="1"/>
    <!-- The line's own amount, for when it has no price or no quantity. -->
    <xsl:param name="amount" as="xs:string?" select="()"/>
    <xsl:variable name="priced" select="$price castable as xs:decimal and $quantity castable as xs:decimal"/>
    <xsl:if test="$per le 0">
      <xsl:message terminate="yes">The price of {$part} is for {$per} units. Correct its base quantity.</xsl:message>
    </xsl:if>
    <Item>
      <xsl:where-populated>
        <xsl:attribute name="PartNumber" select="normalize-space($part)"/>
        <ProductName>{normalize-space($name)}</ProductName>
        <Quantity>{normalize-space($quantity)}</Quantity>
        <USPrice>{if ($per ne 1 and $price castable as xs:decimal) then round(xs:decimal($price) div $per, 8) else normalize-space($price)}</USPrice>
        <!-- 10.00 for three has no exact unit price, but three of them have an exact total. -->
        <LineTotal>{if (not($priced)) then normalize-space($amount)
                    else if ($per ne 1) then round(xs:decimal($quantity) * xs:decimal($price) div $per, 6) else ()}</LineTotal>
      </xsl:where-populated>
    </Item>
  </xsl:template>
</xsl:stylesheet>
