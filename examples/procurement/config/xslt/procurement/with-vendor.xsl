<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" exclude-result-prefixes="xs" expand-text="yes">
  <xsl:param name="WaybillReply" required="yes"/>
  <xsl:template match="/PurchaseOrder">
    <xsl:variable name="vendor" select="parse-xml($WaybillReply)/*:Vendor/@Id"/>
    <xsl:if test="not($vendor)">
      <xsl:message terminate="yes">The vendor service named no vendor for this order. Buy it by hand, then discard it.</xsl:message>
    </xsl:if>
    <xsl:copy>
      <xsl:copy-of select="@*"/>
      <xsl:attribute name="Vendor" select="$vendor"/>
      <xsl:copy-of select="node()"/>
    </xsl:copy>
  </xsl:template>
</xsl:stylesheet>
