<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" exclude-result-prefixes="xs" expand-text="yes">
  <xsl:output method="text"/>
  <xsl:template match="/PurchaseOrder">
    <xsl:value-of select="serialize(map { 'parts': array { distinct-values(Items/Item/string(@PartNumber)) } }, map { 'method': 'json' })"/>
  </xsl:template>
</xsl:stylesheet>
