<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" exclude-result-prefixes="xs" expand-text="yes">
  <!-- The inventory answers {"stock": {"PART": 3}}. -->
  <xsl:param name="WaybillReply" required="yes"/>
  <xsl:mode on-no-match="shallow-copy"/>
  <xsl:template match="Item">
    <xsl:copy>
      <xsl:copy-of select="@*"/>
      <xsl:attribute name="InStock" select="(parse-json($WaybillReply)?stock(string(@PartNumber)), 0)[1]"/>
      <xsl:copy-of select="node()"/>
    </xsl:copy>
  </xsl:template>
</xsl:stylesheet>
