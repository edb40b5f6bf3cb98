<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" exclude-result-prefixes="xs" expand-text="yes">
  <xsl:output method="text"/>
  <xsl:template match="/PurchaseOrder">
    <xsl:text>order,vendor,part,quantity,price&#13;&#10;</xsl:text>
    <xsl:for-each select="Items/Item">
      <!-- An apostrophe keeps a spreadsheet from running text as a formula. -->
      <xsl:variable name="texts" select="(../../@PurchaseOrderNumber, ../../@Vendor, @PartNumber) ! replace(normalize-space(), '^([=+@-])', '''$1')"/>
      <xsl:value-of separator="," select="$texts ! ('&quot;' || replace(., '&quot;', '&quot;&quot;') || '&quot;'), normalize-space(Quantity), normalize-space(USPrice)"/>
      <xsl:text>&#13;&#10;</xsl:text>
    </xsl:for-each>
  </xsl:template>
</xsl:stylesheet>
