<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" exclude-result-prefixes="xs" expand-text="yes">
  <xsl:template match="/*">
    <xsl:if test="not(self::PurchaseOrder[normalize-space(@PurchaseOrderNumber)]/Items/Item)
        or Items/Item[not(@PartNumber and Quantity castable as xs:decimal and USPrice castable as xs:decimal)]">
      <xsl:message terminate="yes">This is not a PurchaseOrder with a number, and a part, a quantity and a price on each line. Correct it, then retry.</xsl:message>
    </xsl:if>
    <xsl:copy>
      <xsl:copy-of select="@*"/>
      <xsl:attribute name="Total" select="format-number(sum(Items/Item/(xs:decimal(Quantity) * xs:decimal(USPrice))), '0.00####')"/>
      <xsl:copy-of select="node()"/>
    </xsl:copy>
  </xsl:template>
</xsl:stylesheet>
