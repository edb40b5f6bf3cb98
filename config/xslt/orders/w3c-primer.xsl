<?xml version="1.0" encoding="UTF-8"?>
<!-- The purchaseOrder of the W3C's XML Schema primer, in any namespace or none. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:import href="../canonical-order.xsl"/>

  <xsl:template match="/*:purchaseOrder[*:items][empty(*:items/(* except *:item))]">
    <xsl:call-template name="order">
      <xsl:with-param name="number" select="()"/>
      <xsl:with-param name="date" select="@*:orderDate"/>
      <xsl:with-param name="addresses" as="element()*">
        <xsl:for-each select="*:shipTo, *:billTo">
          <xsl:call-template name="address">
            <xsl:with-param name="type" select="if (self::*:shipTo) then 'Shipping' else 'Billing'"/>
            <xsl:with-param name="name" select="*:name"/>
            <xsl:with-param name="street" select="*:street"/>
            <xsl:with-param name="city" select="*:city"/>
            <xsl:with-param name="state" select="*:state"/>
            <xsl:with-param name="zip" select="*:zip, *:postcode"/>
            <xsl:with-param name="country" select="@*:country"/>
          </xsl:call-template>
        </xsl:for-each>
      </xsl:with-param>
      <xsl:with-param name="items" as="element()*">
        <xsl:for-each select="*:items/*:item">
          <xsl:call-template name="item">
            <xsl:with-param name="part" select="@*:partNum"/>
            <xsl:with-param name="name" select="*:productName"/>
            <xsl:with-param name="quantity" select="*:quantity"/>
            <xsl:with-param name="price" select="*:USPrice"/>
          </xsl:call-template>
        </xsl:for-each>
      </xsl:with-param>
    </xsl:call-template>
  </xsl:template>
</xsl:stylesheet>
