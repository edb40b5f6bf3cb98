<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" exclude-result-prefixes="xs" expand-text="yes">
  <xsl:param name="WaybillReply" required="yes"/>
  <xsl:param name="WaybillDecidedBy"/>
  <xsl:template match="/PurchaseOrder">
    <Payment xmlns="urn:example:payments" Order="{@PurchaseOrderNumber}" Vendor="{@Vendor}" Amount="{@Total}"
        ShipDate="{parse-xml($WaybillReply)/Acknowledgement/@ShipDate}">
      <xsl:if test="$WaybillDecidedBy">
        <xsl:attribute name="ApprovedBy" select="$WaybillDecidedBy"/>
      </xsl:if>
    </Payment>
  </xsl:template>
</xsl:stylesheet>
