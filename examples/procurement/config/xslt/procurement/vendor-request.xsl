<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" exclude-result-prefixes="xs" expand-text="yes">
  <xsl:template match="/PurchaseOrder">
    <FindVendor xmlns="urn:example:vendors">
      <xsl:for-each select="Items/Item">
        <Part>{@PartNumber}</Part>
      </xsl:for-each>
    </FindVendor>
  </xsl:template>
</xsl:stylesheet>
