import { phrases } from "./phrases.js";

/** The labels of an invoice in English, German, Dutch and French. Many only keep a shorter label inside them from matching. */
export const LABELS = {
  title:
    phrases(`(tax |vat |gst |sales |commercial |service |retail |final |customer )?invoice, bill of supply, fee note,
    (schluss|abschlags|teil|honorar|monats|anzahlungs)?rechnung, honorarnote, (verkoop|voorschot|eind)?fa[ck]tuur,
    facture( d acompte| de solde| acquittee)?, note d honoraires`),
  creditTitle:
    phrases(`credit (note|memo|invoice), gutschrift, rechnungskorrektur, stornorechnung, credit (nota|factuur),
    (facture d )?avoir, note de credit`),
  otherTitle:
    phrases(`pro forma( invoice| rechnung| factuur)?, facture pro forma, (price |sales )?quot(e|ation), estimate,
    (sales|work) order, order (confirmation|acknowledge?ment|form), delivery (note|docket), packing (slip|list),
    (account )?statement( of account)?, remittance advice, (payment |overdue )?reminder, price list, credit application,
    angebot, kostenvoranschlag, auftragsbestatigung, lieferschein, mahnung, zahlungserinnerung, kontoauszug,
    offerte, prijsopgave, (order|opdracht)bevestiging, pakbon, (betalings)?herinnering, aanmaning, inkooporder,
    devis, bon de livraison, confirmation de commande, (lettre de )?relance, releve de compte, expense (report|claim)`),

  number:
    phrases(`(tax |vat |gst )?invoice NO( (and|&) date)?, inv (no|nr|number|#), rechnungs? NO, (re|rg|rech|rechn) (nr|nummer), fa[ck]tuur NO, fact (nr|no),
    facture NO, NO (de (la )?)?facture, (credit (note|memo|nota)|gutschrifts?|avoir) NO, NO (de l |d )avoir`),
  documentNumber: phrases(`(bill|document|doc|beleg|dokument|nota|declaratie) NO, NO (de |du )?(document|piece)`),
  bareNumber: phrases(`number, nummer, numero, no, nr, n[ ]?°, #`),
  reference: phrases(`(our |unser |onze |notre )?(reference|referenz|referentie|ref|kenmerk)`),
  order:
    phrases(`(customer |your )?(purchase order|p o)( NO)?, (your |sales )?order NO, your order, (ihre )?bestell(ung)? NO,
    (ihre )?bestellung, auftrags? NO, (uw )?(order|bestel|inkooporder) NO, uw (order|bestelling),
    (NO (de )?|votre |bon de )commande( NO)?, commande NO`),
  customerId:
    phrases(`(customer|client|account|cust|acct) (NO|code), kunden NO, kd nr, (klant|debiteur(en)?|relatie) NO,
    (NO|code) (de )?client`),
  taxId:
    phrases(`VAT (reg(istration)?( NO)?|NO|identification( NO)?), gstin, abn, ein(?=:), ust id( nr)?, ust ident nr, uid( nr)?,
    umsatzsteuer id(entifikationsnummer)?, steuer NO, st nr, btw id(entificatienummer)?,
    (NO (de )?)?tva intra(com(munautaire)?)?, NO (de )?tva`),

  date: phrases(`(invoice|inv|issue|bill|billing|document|credit note) (date|dt), date (of )?(invoice|issued?), issued( on)?,
    (invoiced|sent) on, tax (point( date)?|date), (rechnungs|beleg|ausstellungs|factuur|fact|nota|document|gutschrifts?) datum,
    ausgestellt am, datum (van )?(factuur|uitgifte), date (de (la )?)?factur(e|ation), date d emission, (emise?|etablie?) le`),
  bareDate: phrases(`dated?, sent, datum, vom, du, le, den, d d`),
  dueDate:
    phrases(`(payment |invoice )?due (date|on|by), payment due, date due, due, (please )?pay(able)? (by|before|on or before),
    fa?e?llig(keit(sdatum)?| am| bis)?, zahlbar bis( zum)?, zahlungs(ziel|termin), bis (zum|spatestens), verval (datum|dag),
    uiterste betaaldatum, (te )?beta(len|al) voor, (date (d |de l ))?echeance( le)?, date limite( de (paiement|reglement))?,
    (a (payer|regler)|payable|reglement( par [a-z]+)?) (au|(avant|au plus tard|pour) le)`),
  deliveryDate: phrases(`(delivery|delv|service|supply|sale|transaction) date, date of (delivery|service|supply|sale),
    (liefer|leistungs|lever|leverings|aflever) datum, date de (livraison|vente|prestation)`),
  otherDate:
    phrases(`(order|p o|ship(ping)?|payment|start|end|print|due|expiry|arrival|departure) date, date (shipped|paid|ordered),
    date of (order|birth|payment), (bestell|auftrags|order|bestel|betaal|verzend|druck) datum,
    date de (la )?(commande|paiement|reglement), (billing |service )?period, (leistungs|abrechnungs)?zeitraum, periode,
    valid (until|till), gultig bis, geldig tot, valable jusqu au`),
  terms:
    phrases(`(payment )?terms( of payment)?, zahlungs(bedingung|kondition)(en)?, betalings(termijn|conditie|voorwaarden),
    (conditions|modalites) de (paiement|reglement)`),

  vendor:
    phrases(`(bill |invoice )?from, vendor( name)?, seller, exporter, emise? par, supplier( name)?, (sold|issued|billed|prepared) by, service provider,
    rechnungssteller, lieferant, verkaufer, absender, von(?=:|\\n), van(?=:|\\n), de(?=:|[ ]:|\\n), leverancier, verkoper,
    afzender, fournisseur, vendeur, emetteur, prestataire`),
  customer:
    phrases(`(bill(ed)?|invoiced?|sold|issued|charged?) to( address| name)?, to(?=[:,]|[ ]:|\\n), (customer|client|buyer)( name| details| info(rmation)?)?,
    (billing|invoice|customer|client) address, recipient, prepared for, (rechnungs|leistungs)?empfa?e?nger, kunde,
    rechnungs(adresse|anschrift), rechnung an, an(?=:|\\n), auftraggeber, factuur (adres|aan|voor), aan(?=:|\\n),
    klant(gegevens)?, debiteur, facturee? a, factur(er|ation) a, adresse de facturation, destinataire, au nom de, adressee? a, acheteur`),
  shipTo:
    phrases(`(ship(ped)?|deliver(ed)?) to, (shipping|delivery|service) address, consignee, liefer(adresse|anschrift),
    (af)?leveradres, (verzend|bezorg)adres, adresse de livraison, livrer? a`),
  payee:
    phrases(`(checks?|cheques?) (payable |out )?to, payable to, remit( payment)? to, pay to, account (holder|name), beneficiary,
    kontoinhaber, zahlungsempfanger, t n v, ten name van, a l ordre de, titulaire( du compte)?, beneficiaire`),
  address: phrases(`address, adresse, anschrift, adres`),
  name: phrases(`(company )?name(?=:|[ ]:), (firma|company|naam|bedrijf|nom|societe|raison sociale)(?=:|[ ]:)`),
  attention: phrases(`attn, attention, f a o, c/o, z h(d|dn)?, t a v, a l attention de`),
  contact: phrases(
    `(tele)?phone( NO)?, tel(efoon|efon)?( NO)?, ph(?=[.:]), (tele)?fax( NO)?, mobile?( NO)?, e mail, web(site)?, internet, courriel`,
  ),
  registration:
    phrases(`iban, bic, swift, bank( account| name| details|verbindung)?, banque, sort code, routing( NO)?, konto( NO)?, blz,
    rekening NO, k v k( NO)?, hr[ab], amtsgericht, (handels)?register(gericht)?, geschaftsfuhrer(in)?, siret, siren, r c s,
    (company|registration|reg|cin|pan) NO, (au )?capital( social)?( de)?, registered (in|office)`),
  other:
    phrases(`page, seite, pagina, blad, (contract|project|job|tracking|serial|ticket|quote|item|part|booking|policy|receipt) NO,
    (your|ihre|uw|votre) (reference|referenz|referentie|ref|kenmerk), sales ?(person|rep), (ansprechpartner|bearbeiter)(in)?,
    payment (method|reference|details|information|instructions), notes?(?=:|\\n), subject, betreff, betreft, objet,
    (invoice|billing|account) (details|summary|information), rechnungsdetails, factuur(gegevens|details),
    total (pcs|pieces|qty|quantity|items|units|hours|weight|pages), gesamt(menge|gewicht), totaal (aantal|uren)`),

  total:
    phrases(`grand total, (total )?invoice (total|amount|value)( WITH VAT)?, total (invoice|gross|charges)( amount)?, gross (total|amount),
    (total|amount|totaal|bedrag|summe|gesamt)( amount|bedrag|betrag|summe)? WITH RATE VAT, total (amount )?(for|of) this (invoice|bill),
    total (current|new) charges, total credit, (rechnungs(end)?|brutto|end|gesamt|gutschrifts?)(betrag|summe)( brutto)?, (summe |gesamt |total )?brutto,
    factuur (bedrag|totaal), totaal (factuur)?bedrag, eind(totaal|bedrag), WITH btw, (montant )?total t t c, montant t t c, t t c, (montant |total |soit )?toutes taxes comprises,
    total (general|tvac|facture|de la facture), montant (total|de la facture)`),
  plainTotal: phrases(`total( amount| price| cost| value)?, totaal, summe, gesamt(preis)?, insgesamt, order total`),
  due: phrases(`(total )?(amount|balance) (due|payable|to pay|owing|outstanding), total (due|payable|to pay), balance, net payable, please (pay|remit), pay this amount, zu uberweisen,
    to pay, (noch )?zu zahlen(der betrag)?, zahl(ungs)?betrag, (offener |rest)betrag, (totaal |nog )?te (betalen|voldoen)( bedrag)?,
    openstaand( bedrag)?, (net|total|montant|reste|solde|somme)( t t c)? a (payer|regler)( t t c)?, (montant|total|solde|reste) du`),
  subtotal:
    phrases(`sub total( WITHOUT VAT)?, sub totaal( WITHOUT VAT)?, (total )?net( total| amount| value)?, untaxed amount, taxable (amount|value),
    (total|amount|totaal|bedrag|summe|gesamt)( amount|bedrag|betrag|summe)? WITHOUT RATE VAT, WITHOUT btw, (items?|goods) total,
    zwischensumme( netto)?, (summe |gesamt(betrag|summe)? |rechnungsbetrag |total |totaal )?netto( betrag| summe| wert| bedrag)?, positionssumme, warenwert,
    sous total( h t)?, (montant )?total (net )?h t(va)?, (montant|base|net) h t, (montant|total) hors taxes?`),
  tax: phrases(`(total |totaal |summe |montant (de (la )?)?|zzgl |plus )?RATE VAT( amount| total| betrag| bedrag)?, [csi]gst, [pq]st, tps, tvq,
    (WITH|enthaltene?|davon|darin enthalten|waarvan|dont) RATE (gesetzl(iche)? )?(vat|gst|tax|mw st|ust|umsatzsteuer|t v a), waarvan RATE btw,
    (state|city|county|local) tax, steuer(betrag)?, omzetbelasting`),
  shipping:
    phrases(`shipping( (and|&) handling)?, freight, delivery( charges?| fee)?, postage, carriage, versand(kosten)?, porto, fracht,
    (verzend|bezorg|transport)kosten, frais de (port|livraison|transport)`),
  discount: phrases(`(total |less )?discount, rabatt, nachlass, korting, remise, reduction`),
  rounding: phrases(`round(ing|ed)?( off)?, rundung, afronding, arrondi`),
  paid: phrases(`(total |amount |already |less )?paid( to date)?, (less )?payments?( received| made| applied)?, (less )?deposit, prepa(id|yment),
    credits? applied, (bereits )?(be|ge)zahlt, (abzgl )?anzahlung, (reeds )?(betaald|voldaan), aanbetaling, acomptes?( verses?)?, deja (paye|regle)`),
  previous:
    phrases(`(previous|prior|opening|outstanding|past due|last)( unpaid)? (balance|bill), balance (brought )?forward, arrears,
    saldovortrag, alter saldo, vorig saldo, (ancien solde|solde (precedent|anterieur))`),
  carried: phrases(
    `(carried|brought) (forward|over), page total, ubertrag, transport(?=:|\\n), (a reporter|report(?=:|\\n))`,
  ),
};

export type LabelKind = keyof typeof LABELS;

export const TITLE_KINDS: readonly LabelKind[] = ["title", "creditTitle", "otherTitle"];
export const PARTY_KINDS: readonly LabelKind[] = ["vendor", "customer", "shipTo"];
export const TOTAL_KINDS: readonly LabelKind[] = ["total", "plainTotal", "subtotal"];
