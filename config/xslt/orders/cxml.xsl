<?xml version="1.0" encoding="UTF-8"?>
<!-- cXML order requests. Of the Header, which holds the SharedSecret, only From's Identity is copied. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:map="http://www.w3.org/2005/xpath-functions/map" xmlns:cxml="urn:waybill:cxml" xmlns:total="urn:waybill:totals"
                xmlns:unit="urn:waybill:units">
  <xsl:import href="../canonical-order.xsl"/>

  <xsl:key name="parts" match="ItemOut[not(@parentLineNumber = @lineNumber)]" use="total:number(@parentLineNumber)"/>

  <xsl:template match="/cXML[Request/OrderRequest]">
    <xsl:variable name="header" select="Request/OrderRequest/OrderRequestHeader"/>
    <xsl:variable name="lines" select="Request/OrderRequest/ItemOut"/>
    <xsl:variable name="ofPrices" select="$lines/*/UnitPrice/Money/@currency"/>
    <xsl:variable name="type" select="lower-case(normalize-space($header/@type))"/>
    <xsl:variable name="isNew" select="$type eq 'new' or (not($type) and empty($header/DocumentReference))"/>
    <xsl:variable name="from" select="Header/From/Credential[normalize-space(Identity[1])]"/>
    <xsl:variable name="own" select="$from[not(@type = 'marketplace' or lower-case(@domain) = ('systemid', 'endpointid'))]"/>
    <xsl:variable name="total" select="cxml:number($header/Total/Money[not(@currency != $ofPrices[1])])"/>
    <!-- The total of a blanket order or of a service with a limit is not the sum of its lines. -->
    <xsl:variable name="adjustments" select="
        (($header, $lines)//Modification, $header[@orderType = 'blanket'], $lines/(BlanketItemDetail, .//MaxAmount))
        [not(ancestor::Total)][1] ! 'unknown',
        total:adjustment($header/Total//AdditionalCost ! string(cxml:number(Money)), true()),
        total:adjustment($header/Total//AdditionalDeduction ! string(cxml:number(DeductionAmount/Money)), false()),
        ($header/Shipping, $header/Tax) ! total:number(cxml:number(Money)),
        sum($lines/Shipping ! total:number(cxml:number(Money))), sum($lines/Tax ! total:number(cxml:number(Money)))"/>
    <xsl:variable name="uncounted" select="map:merge(cxml:uncounted($lines, $total, $adjustments) ! map { generate-id(): true() })"/>
    <xsl:call-template name="order">
      <xsl:with-param name="vocabulary" select="'cXML'"/>
      <xsl:with-param name="number" select="$header/@orderID"/>
      <xsl:with-param name="date" select="$header/@orderDate"/>
      <xsl:with-param name="purpose" select="if ($isNew) then 'new' else if ($type = ('delete', 'cancel')) then 'cancellation' else 'change'"/>
      <xsl:with-param name="revision" select="($header/@orderVersion, $header/DocumentReference/@payloadID)[1]"/>
      <xsl:with-param name="test" select="Request/@deploymentMode/lower-case(normalize-space()) = 'test'"/>
      <xsl:with-param name="buyerId" select="($own[upper-case(@domain) = ('GLN', 'DUNS')], $own, $from)[1]/Identity[1]"/>
      <xsl:with-param name="buyerName" select="($header/BillTo/Address/Name)[1][$from]"/>
      <xsl:with-param name="deliveryDate" select="($header/DeliveryPeriod/Period/@startDate)[1]"/>
      <xsl:with-param name="note" select="$header/Comments/text()"/>
      <xsl:with-param name="currencies" select="if ($ofPrices) then $ofPrices else $header/Total/Money/@currency"/>
      <!-- A Total is compulsory, so a sender that has none writes 0. -->
      <xsl:with-param name="statedTotal" select="$total[total:number(.) ne 0]"/>
      <xsl:with-param name="adjustments" select="$adjustments"/>
      <xsl:with-param name="totalPlace" select="'OrderRequestHeader/Total'"/>
      <xsl:with-param name="addresses" as="element()*">
        <xsl:for-each select="$header/(ShipTo, BillTo)/Address">
          <xsl:call-template name="address">
            <xsl:with-param name="type" select="if (parent::ShipTo) then 'Shipping' else 'Billing'"/>
            <xsl:with-param name="name" select="Name"/>
            <xsl:with-param name="street" select="PostalAddress/Street"/>
            <xsl:with-param name="city" select="PostalAddress/City"/>
            <xsl:with-param name="state" select="PostalAddress/State"/>
            <xsl:with-param name="zip" select="PostalAddress/PostalCode"/>
            <xsl:with-param name="country" select="PostalAddress/Country/@isoCountryCode"/>
          </xsl:call-template>
        </xsl:for-each>
      </xsl:with-param>
      <xsl:with-param name="items" as="element()*">
        <xsl:for-each select="$lines">
          <xsl:variable name="detail" select="ItemDetail, BlanketItemDetail"/>
          <xsl:call-template name="item">
            <xsl:with-param name="place" select="'ItemOut ' || position()"/>
            <xsl:with-param name="part" select="ItemID/SupplierPartID"/>
            <xsl:with-param name="buyerPart" select="ItemID/BuyerPartID[1]"/>
            <xsl:with-param name="globalId" select="(ItemID/IdReference[matches(@domain, '^(GTIN|EAN|UPC)', 'i')]/@identifier, $detail//EANID)[1]"/>
            <xsl:with-param name="name" select="string-join($detail/Description[1]//text(), ' ')"/>
            <xsl:with-param name="quantity" select="cxml:number(@quantity)"/>
            <xsl:with-param name="unit" select="$detail/UnitOfMeasure[1]"/>
            <xsl:with-param name="price" select="cxml:number($detail/UnitPrice/Money)"/>
            <xsl:with-param name="per" select="cxml:per(.)"/>
            <!-- The factor is compulsory, so a 1 does not make a tonne a kilogram. -->
            <xsl:with-param name="perUnit" select="$detail/PriceBasisQuantity[not(normalize-space(@conversionFactor))
                or total:number(@conversionFactor) eq 1 and exists(unit:factor(../UnitOfMeasure[1], UnitOfMeasure))]/UnitOfMeasure"/>
            <xsl:with-param name="counted" select="not($uncounted(generate-id()))"/>
            <xsl:with-param name="action" select="@operation[not($isNew)] ! map { 'new': 'added', 'update': 'changed', 'delete': 'deleted' }(string())"/>
            <xsl:with-param name="deliveryDate" select="(@requestedDeliveryDate, ScheduleLine/@requestedDeliveryDate)[1]"/>
            <xsl:with-param name="note" select="Comments/text()"/>
          </xsl:call-template>
        </xsl:for-each>
      </xsl:with-param>
    </xsl:call-template>
  </xsl:template>

  <!--
    The lines whose price stands on other lines. At groupLevel a kit carries the price, and at itemLevel its parts do. Senders
    mix these up, so another reading is taken if only that one gives the stated total.
  -->
  <xsl:function name="cxml:uncounted" as="element()*">
    <xsl:param name="lines" as="element()*"/>
    <xsl:param name="total" as="xs:string?"/>
    <xsl:param name="adjustments" as="xs:anyAtomicType*"/>
    <xsl:variable name="kits" select="$lines[cxml:parts(.)]"/>
    <xsl:variable name="carrying" select="$kits[cxml:amount(.) ne 0][@compositeItemType = 'groupLevel' or not(cxml:parts(.)[cxml:amount(.) ne 0])]"/>
    <xsl:variable name="readings" select="[($kits except $carrying) | $carrying/cxml:parts(.)], [$kits/cxml:parts(.)], [$kits], [()]"/>
    <xsl:if test="$kits">
      <xsl:sequence select="($readings[total:agrees($total, sum(($lines except ?1) ! cxml:amount(.)), 0.005 * count($lines), $adjustments)],
                             $readings)[1]?1"/>
    </xsl:if>
  </xsl:function>

  <xsl:function name="cxml:parts" as="element()*">
    <xsl:param name="line" as="element()"/>
    <xsl:sequence select="key('parts', total:number($line/@lineNumber), root($line))"/>
  </xsl:function>

  <xsl:function name="cxml:amount" as="xs:decimal?">
    <xsl:param name="line" as="element()"/>
    <xsl:sequence select="total:number(cxml:number($line/@quantity)) * total:number(cxml:number($line/*/UnitPrice/Money)) div cxml:per($line)[. gt 0]"/>
  </xsl:function>

  <xsl:function name="cxml:per" as="xs:decimal">
    <xsl:param name="line" as="element()"/>
    <xsl:variable name="basis" select="$line/(ItemDetail, BlanketItemDetail)/PriceBasisQuantity"/>
    <xsl:sequence select="xs:decimal((cxml:number($basis/@quantity)[.], 1)[1]) div xs:decimal((cxml:number($basis/@conversionFactor)[.], 1)[1])"/>
  </xsl:function>

  <!-- Senders write 1,250.00. 1,250 could mean two things, and stays to be refused. -->
  <xsl:function name="cxml:number" as="xs:string?">
    <xsl:param name="written" as="node()?"/>
    <xsl:sequence select="$written ! normalize-space() ! (if (matches(., '^-?\d{1,3}(,\d{3})+(\.\d+|,\d{3})$')) then translate(., ',', '') else .)"/>
  </xsl:function>
</xsl:stylesheet>
