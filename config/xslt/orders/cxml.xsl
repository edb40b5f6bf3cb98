<?xml version="1.0" encoding="UTF-8"?>
<!-- cXML order requests. Nothing of the Header, which holds the SharedSecret, is copied. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <xsl:import href="../canonical-order.xsl"/>

  <xsl:template match="/cXML[Request/OrderRequest]">
    <xsl:variable name="header" select="Request/OrderRequest/OrderRequestHeader"/>
    <xsl:variable name="lines" select="Request/OrderRequest/ItemOut"/>
    <xsl:variable name="ofPrices" select="$lines/*/UnitPrice/Money/@currency"/>
    <xsl:if test="$header/@type = ('update', 'delete')">
      <xsl:message terminate="yes" expand-text="yes">This is not a new order: it asks to {$header/@type} order {$header/@orderID}. Do that by hand, then discard it.</xsl:message>
    </xsl:if>
    <xsl:call-template name="order">
      <xsl:with-param name="number" select="$header/@orderID"/>
      <xsl:with-param name="date" select="$header/@orderDate"/>
      <xsl:with-param name="currencies" select="if ($ofPrices) then $ofPrices else $header/Total/Money/@currency"/>
      <xsl:with-param name="addresses" as="element()*">
        <xsl:for-each select="$header/(ShipTo, BillTo)/Address">
          <xsl:call-template name="address">
            <xsl:with-param name="type" select="if (parent::ShipTo) then 'Shipping' else 'Billing'"/>
            <xsl:with-param name="name" select="Name"/>
            <xsl:with-param name="street" select="PostalAddress/Street"/>
            <xsl:with-param name="city" select="PostalAddress/City"/>
            <xsl:with-param name="state" select="PostalAddress/State"/>
            <xsl:with-param name="zip" select="PostalAddress/PostalCode"/>
            <xsl:with-param name="country" select="PostalAddress/Country/@isoCountryCode"/>
          </xsl:call-template>
        </xsl:for-each>
      </xsl:with-param>
      <xsl:with-param name="items" as="element()*">
        <xsl:for-each select="$lines">
          <xsl:variable name="detail" select="ItemDetail, BlanketItemDetail"/>
          <xsl:variable name="basis" select="$detail/PriceBasisQuantity"/>
          <xsl:call-template name="item">
            <xsl:with-param name="part" select="ItemID/SupplierPartID"/>
            <xsl:with-param name="name" select="string-join($detail/Description[1]//text(), ' ')"/>
            <xsl:with-param name="quantity" select="@quantity"/>
            <xsl:with-param name="price" select="$detail/UnitPrice/Money"/>
            <xsl:with-param name="per"
                            select="xs:decimal(($basis/@quantity, 1)[1]) div xs:decimal(($basis/@conversionFactor, 1)[1])"/>
          </xsl:call-template>
        </xsl:for-each>
      </xsl:with-param>
    </xsl:call-template>
  </xsl:template>
</xsl:stylesheet>
