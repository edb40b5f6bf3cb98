<?xml version="1.0" encoding="UTF-8"?>
<!-- UBL 2.x and Peppol orders. ubl-changes.xsl brings changes and cancellations here too. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:ubl="urn:oasis:names:specification:ubl:schema:xsd:Order-2"
                xmlns:cac="urn:oasis:names:specification:ubl:schema:xsd:CommonAggregateComponents-2"
                xmlns:cbc="urn:oasis:names:specification:ubl:schema:xsd:CommonBasicComponents-2"
                xmlns:total="urn:waybill:totals" expand-text="yes">
  <xsl:import href="../canonical-order.xsl"/>

  <xsl:template match="/ubl:Order[not(cac:OrderDocumentReference/(cbc:ID, cbc:DocumentType)
                                      [matches(., '(^|#)\s*(Revised|Cancell?ed|Modified|Accepted|Declined)\s*$', 'i')])]">
    <xsl:if test="empty(cac:OrderLine/cac:LineItem)">
      <xsl:message terminate="yes"><cause title="The order has no lines."/>This UBL order has no cac:OrderLine with a cac:LineItem. Check its namespaces.</xsl:message>
    </xsl:if>
    <xsl:apply-templates select="." mode="order"/>
  </xsl:template>

  <xsl:template match="*" mode="order">
    <xsl:param name="purpose" select="'copy'[current()/cbc:CopyIndicator/lower-case(normalize-space()) = ('true', '1')]"/>
    <xsl:param name="changes" select="()"/>
    <xsl:variable name="lines" select="cac:OrderLine/cac:LineItem"/>
    <xsl:variable name="ofPrices" select="$lines/(cac:Price/cbc:PriceAmount, cbc:LineExtensionAmount)[1]/@currencyID"/>
    <xsl:variable name="total" select="cac:AnticipatedMonetaryTotal/cbc:LineExtensionAmount[not(@currencyID != $ofPrices[1])]"/>
    <xsl:variable name="buyer" select="cac:BuyerCustomerParty"/>
    <xsl:variable name="ids" select="$buyer/cac:Party ! (cac:PartyIdentification/cbc:ID, cbc:EndpointID, cac:PartyLegalEntity/cbc:CompanyID)"/>
    <xsl:call-template name="order">
      <xsl:with-param name="vocabulary" select="'UBL'"/>
      <xsl:with-param name="number" select="(cbc:ID[normalize-space()], $changes)[1]"/>
      <xsl:with-param name="date" select="cbc:IssueDate"/>
      <xsl:with-param name="purpose" select="$purpose"/>
      <xsl:with-param name="changes" select="$changes"/>
      <xsl:with-param name="revision" select="(cbc:SequenceNumberID, cbc:ID)[1]"/>
      <!-- A GLN (scheme 0088) or a DUNS number (0060) is the same in every vocabulary. -->
      <xsl:with-param name="buyerId" select="
          ($ids[matches(@schemeID || ':' || normalize-space(), '^:?(0088|0060|GLN|EAN|DUNS):', 'i') or @schemeAgencyID = ('9', '16')],
           $ids[self::cbc:EndpointID], $ids, $buyer/cac:Party/cac:PartyTaxScheme/cbc:CompanyID,
           $buyer/cbc:SupplierAssignedAccountID, $buyer/cbc:CustomerAssignedAccountID)
          [normalize-space()][1] ! replace(normalize-space(), '^\d{4}:', '')"/>
      <xsl:with-param name="buyerName"
                      select="($buyer/cac:Party/cac:PartyName/cbc:Name, $buyer/cac:Party/cac:PartyLegalEntity/cbc:RegistrationName)[1]"/>
      <xsl:with-param name="deliveryDate" select="ubl:delivery-date(.)"/>
      <xsl:with-param name="note" select="cbc:Note, cbc:CancellationNote"/>
      <xsl:with-param name="currencies"
                      select="if ($ofPrices) then $ofPrices else (cbc:DocumentCurrencyCode, (.//@currencyID)[1])[1]"/>
      <xsl:with-param name="statedLines"
                      select="cbc:LineCountNumeric[total:number(.) ne count(($lines, $lines//cac:SubLineItem))]"/>
      <xsl:with-param name="linesPlace" select="'cbc:LineCountNumeric'"/>
      <xsl:with-param name="statedTotal" select="$total"/>
      <xsl:with-param name="statedAmounts" select="$lines/cbc:LineExtensionAmount"/>
      <xsl:with-param name="adjustments"
                      select="ubl:allowances-and-charges(.), ubl:allowances-and-charges($lines), cac:TaxTotal/cbc:TaxAmount ! total:number(.)"/>
      <xsl:with-param name="totalPlace" select="'cac:AnticipatedMonetaryTotal'"/>
      <xsl:with-param name="addresses" as="element()*">
        <xsl:apply-templates mode="address" select="(cac:Delivery/(cac:DeliveryAddress, cac:DeliveryLocation/cac:Address))[1]">
          <xsl:with-param name="type" select="'Shipping'"/>
          <xsl:with-param name="party" select="cac:Delivery/cac:DeliveryParty"/>
        </xsl:apply-templates>
        <xsl:apply-templates mode="address" select="cac:BuyerCustomerParty/cac:Party/cac:PostalAddress">
          <xsl:with-param name="type" select="'Billing'"/>
          <xsl:with-param name="party" select="cac:BuyerCustomerParty/cac:Party"/>
        </xsl:apply-templates>
      </xsl:with-param>
      <xsl:with-param name="items" as="element()*">
        <xsl:apply-templates select="$lines" mode="item">
          <xsl:with-param name="inChange" select="exists($changes)"/>
          <xsl:with-param name="amountsAddUp" select="total:number($total) = sum($lines/cbc:LineExtensionAmount ! total:number(.))"/>
        </xsl:apply-templates>
      </xsl:with-param>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="*" mode="item">
    <xsl:param name="inChange"/>
    <xsl:param name="amountsAddUp"/>
    <xsl:variable name="place" select="'cac:OrderLine ' || position()"/>
    <xsl:variable name="quantity" select="total:number(cbc:Quantity)"/>
    <!-- A kit without a price of its own costs what its parts cost. Otherwise they are included. -->
    <xsl:variable name="parts" select="cac:SubLineItem[not(current()/cac:Price/cbc:PriceAmount[total:number(.) ne 0])]"/>
    <!-- With several kits, a part's quantity may be for each kit or for all. -->
    <xsl:variable name="partAmounts" select="$parts ! (total:number(cbc:LineExtensionAmount),
        .[$quantity eq 1][not(cac:Price/cbc:BaseQuantity[total:number(.) ne 1 or @unitCode != ../../cbc:Quantity/@unitCode])]
        ! (total:number(cbc:Quantity) * total:number(cac:Price/cbc:PriceAmount)))[1]"/>
    <xsl:variable name="partsArePriced" select="exists($parts/(cbc:LineExtensionAmount, cac:Price/cbc:PriceAmount)[total:number(.) ne 0])"/>
    <xsl:variable name="price" select="cac:Price/cbc:PriceAmount[not($partsArePriced)]"/>
    <xsl:variable name="amount" select="cbc:LineExtensionAmount[not(@currencyID != $price/@currencyID)]"/>
    <xsl:variable name="rate" select="cac:Price/cbc:OrderableUnitFactorRate[normalize-space()]"/>
    <xsl:variable name="base" select="xs:decimal((cac:Price/cbc:BaseQuantity[normalize-space()], 1)[1]) div xs:decimal(($rate, 1)[1])"/>
    <!--
      Senders give the line's amount as its price, or its quantity as the base of a unit price, and in OIOUBL a rate stands
      for the base. Such a reading is taken only where the line's amount and the order's total both show it.
    -->
    <xsl:variable name="meantBase" select="
        if (not($amountsAddUp and $quantity gt 0 and $base gt 0 and total:number($price) ne 0 and $amount) or cac:AllowanceCharge) then ()
        else ($base, $quantity[$base eq 1], 1[$base eq $quantity], $rate ! (1 div xs:decimal(.)))
             [abs(total:number($amount) - $quantity * total:number($price) div .) le 0.01][1][. ne $base]"/>
    <xsl:if test="exists($meantBase)">
      <xsl:message>{$place} prices {$base} at {$price}, but its amount {$amount} and the order's total show that the price is for {$meantBase}.</xsl:message>
    </xsl:if>
    <xsl:call-template name="item">
      <xsl:with-param name="place" select="$place"/>
      <xsl:with-param name="part" select="cac:Item/cac:SellersItemIdentification/cbc:ID"/>
      <xsl:with-param name="buyerPart" select="(cac:Item/cac:BuyersItemIdentification/cbc:ID)[1]"/>
      <xsl:with-param name="globalId" select="(cac:Item/cac:StandardItemIdentification/cbc:ID)[1]"/>
      <xsl:with-param name="name" select="(cac:Item/cbc:Name, cac:Item/cbc:Description)[1]"/>
      <xsl:with-param name="quantity" select="cbc:Quantity"/>
      <xsl:with-param name="unit" select="cbc:Quantity/@unitCode"/>
      <xsl:with-param name="price" select="$price"/>
      <xsl:with-param name="per" select="($meantBase, $base)[1]"/>
      <xsl:with-param name="perUnit" select="cac:Price/cbc:BaseQuantity/@unitCode[not(total:number($rate) ne 1)]"/>
      <xsl:with-param name="statedAmount" select="$amount"/>
      <xsl:with-param name="amount" select="if ($partsArePriced and not($amount[total:number(.) ne 0]))
                                            then string(sum($partAmounts))[count($partAmounts) eq count($parts)] else $amount"/>
      <xsl:with-param name="adjustments" select="ubl:allowances-and-charges(.),
          ubl:allowances-and-charges(cac:Price[$base gt 0]) ! (if (. instance of xs:decimal) then . * $quantity div $base else .),
          (cbc:TotalTaxAmount, cac:TaxTotal/cbc:TaxAmount)[1] ! total:number(.)"/>
      <xsl:with-param name="action" select="cbc:LineStatusCode[$inChange] ! map {
          '1': 'added', '2': 'deleted', '3': 'changed', '4': 'unchanged',
          'Added': 'added', 'Cancelled': 'deleted', 'Revised': 'changed'}(normalize-space())"/>
      <xsl:with-param name="deliveryDate" select="ubl:delivery-date(.)"/>
      <xsl:with-param name="note" select="../cbc:Note, cbc:Note"/>
      <xsl:with-param name="lenient" select="$inChange"/>
    </xsl:call-template>
  </xsl:template>

  <!-- The sum of the allowances, which is negative, and that of the charges. -->
  <xsl:function name="ubl:allowances-and-charges" as="xs:anyAtomicType*">
    <xsl:param name="of" as="element()*"/>
    <xsl:for-each-group select="$of/cac:AllowanceCharge" group-by="lower-case(normalize-space(cbc:ChargeIndicator[1])) = ('true', '1')">
      <xsl:sequence select="total:adjustment(current-group() ! string(cbc:Amount[1]), current-grouping-key())"/>
    </xsl:for-each-group>
  </xsl:function>

  <xsl:function name="ubl:delivery-date" as="xs:string?">
    <xsl:param name="of" as="element()"/>
    <xsl:sequence select="($of/cac:Delivery/(cac:RequestedDeliveryPeriod/(cbc:StartDate, cbc:EndDate), cbc:LatestDeliveryDate))[1]"/>
  </xsl:function>

  <xsl:template match="*" mode="address">
    <xsl:param name="type"/>
    <xsl:param name="party"/>
    <xsl:call-template name="address">
      <xsl:with-param name="type" select="$type"/>
      <xsl:with-param name="name" select="$party/cac:PartyName/cbc:Name, $party/cac:PartyLegalEntity/cbc:RegistrationName"/>
      <xsl:with-param name="street"
                      select="string-join((cbc:BuildingNumber, cbc:StreetName), ' '), cbc:AdditionalStreetName, cac:AddressLine/cbc:Line"/>
      <xsl:with-param name="city" select="cbc:CityName"/>
      <xsl:with-param name="state" select="cbc:CountrySubentity"/>
      <xsl:with-param name="zip" select="cbc:PostalZone"/>
      <xsl:with-param name="country" select="cac:Country/cbc:IdentificationCode"/>
    </xsl:call-template>
  </xsl:template>
</xsl:stylesheet>
