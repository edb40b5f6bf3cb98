<?xml version="1.0" encoding="UTF-8"?>
<!-- Makes an order of the rows that have one buyer and one order number, wherever they stand in the file. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" expand-text="yes">
  <xsl:import href="canonical-order.xsl"/>

  <xsl:template match="/records">
    <PurchaseOrders>
      <xsl:for-each-group select="record" group-by="order">
        <xsl:variable name="buyers" select="distinct-values(current-group()/buyer)"/>
        <xsl:if test="count($buyers) gt 1 and current-group()[not(buyer)]">
          <xsl:message terminate="yes">Several buyers have an order {order}, and one of its rows names none. Fill in its buyer.</xsl:message>
        </xsl:if>
        <!-- The buyer, the date and the currency may stand in only one row of an order. -->
        <xsl:for-each-group select="current-group()" group-by="(buyer, $buyers, '')[1]">
          <xsl:variable name="dates" select="distinct-values(current-group()/date)"/>
          <xsl:if test="count($dates) gt 1">
            <xsl:message terminate="yes">The rows of order {order} have the dates {string-join($dates, ' and ')}. Give them one.</xsl:message>
          </xsl:if>
          <xsl:call-template name="order">
            <xsl:with-param name="number" select="order"/>
            <xsl:with-param name="buyerId" select="current-grouping-key()"/>
            <xsl:with-param name="date" select="$dates"/>
            <xsl:with-param name="currencies" select="current-group()/currency"/>
            <xsl:with-param name="items" as="element()*">
              <xsl:apply-templates select="current-group()" mode="item"/>
            </xsl:with-param>
          </xsl:call-template>
        </xsl:for-each-group>
      </xsl:for-each-group>
    </PurchaseOrders>
  </xsl:template>

  <xsl:template match="record" mode="item">
    <xsl:call-template name="item">
      <xsl:with-param name="part" select="part"/>
      <xsl:with-param name="name" select="name"/>
      <xsl:with-param name="quantity" select="quantity"/>
      <xsl:with-param name="unit" select="unit"/>
      <xsl:with-param name="price" select="price"/>
    </xsl:call-template>
  </xsl:template>
</xsl:stylesheet>
