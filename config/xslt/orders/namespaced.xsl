<?xml version="1.0" encoding="UTF-8"?>
<!-- The canonical order in a default namespace, or with prefixes on its elements and attributes. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">

  <xsl:template match="/*:PurchaseOrder[exists((., *:Items ! (., *, * ! *))[not(self::Q{}*)])
                       or exists((., *:Items/*) ! @* ! namespace-uri()[. and not(starts-with(., 'http://www.w3.org/'))])]">
    <xsl:apply-templates select="." mode="plain"/>
  </xsl:template>

  <xsl:template match="*" mode="plain">
    <xsl:variable name="own" select="@*[not(starts-with(namespace-uri(), 'http://www.w3.org/'))]"/>
    <xsl:if test="count(distinct-values($own ! local-name())) lt count($own)">
      <xsl:message terminate="yes" expand-text="yes">&lt;{local-name()}&gt; has the same attribute under two prefixes. Remove one.</xsl:message>
    </xsl:if>
    <xsl:element name="{local-name()}">
      <xsl:for-each select="$own">
        <xsl:attribute name="{local-name()}" select="."/>
      </xsl:for-each>
      <xsl:apply-templates mode="plain"/>
    </xsl:element>
  </xsl:template>
</xsl:stylesheet>
