// Well-known organizations that compromise's lexicon lacks. An underscore stands for a space.

export const COMPANIES = `
  3M ABB Abbott AbbVie Accenture Adecco Adobe ADP Aegon Aer_Lingus Aeroflot Aetna Air_Canada Air_France Air_India
  AirAsia Airbus Akamai AkzoNobel Alcoa Aldi Alibaba Alitalia Allianz Allstate Alphabet Alstom Altria Amazon Amex Amgen
  Amoco Anglo_American Anthropic Aon Apple Aramco ArcelorMittal Arthur_Andersen Asda ASML AstraZeneca Asus Atlassian
  Atos Aviva AWS AXA BAE Bain Barclays Barnes_&_Noble BBVA Bear_Stearns BellSouth Bertelsmann Best_Buy BHP Biogen
  BioNTech BlackRock Blackstone BNP BNP_Paribas Booz_Allen Borland Bosch Bridgestone Bristol-Myers_Squibb British_Gas
  British_Steel Broadcom BT Burberry Burger_King BYD ByteDance Canon Capgemini Cargill Carlsberg Carrefour Caterpillar
  Cathay_Pacific Centrica Charles_Schwab Chipotle Christie's Chrysler Cigna Citi Citibank Citrix Citroen Cognizant
  Commerzbank Conde_Nast ConocoPhillips Corning Credit_Agricole Credit_Suisse CrowdStrike Daewoo Danone Databricks
  Datadog DeepMind Deere Deliveroo Deloitte Deutsche_Bahn Deutsche_Telekom DHL Diageo DirecTV DocuSign Domino's DoorDash
  Dow_Chemical DreamWorks Dropbox Dynegy Dyson EasyJet EDF Electrolux Eli_Lilly Embraer EMC EMI Enel Engie Eni Enron
  Epson Equifax Equinor Ericsson Ernst_&_Young Etihad Etsy Expedia Experian Exxon EY Ferrari Fidelity Finnair Fitch
  Forrester Foxconn Freddie_Mac Fujifilm Fujitsu Garmin Gartner Gazprom GE Geico Genentech General_Dynamics
  General_Mills Gilead Gillette GitLab GlaxoSmithKline GM GoDaddy Goldman Groupon GSK Harley-Davidson Harrods Heineken
  Heinz Henkel Hershey Hertz Hilton Holcim Holiday_Inn Honeywell HP HTC Huawei HubSpot Hulu Humana Hyatt Iberdrola
  Inditex Infineon Infosys Instagram Intuit Ipsos J.P._Morgan Jaguar JetBlue John_Deere JP_Morgan Kaiser_Permanente
  Kaspersky Kellogg Kia KKR KPMG Kraft Kroger L'Oreal Land_Rover Lego Lehman Lidl LinkedIn Lloyd's Lloyds Lockheed
  Lockheed_Martin Logitech Lowe's Lucent Lufthansa Lukoil LVMH Lyft Macy's Maersk Marks_&_Spencer Marriott Mastercard
  McAfee McDonald's McDonalds MCI McKesson McKinsey Medtronic Merck Merrill_Lynch Meta MetLife MGM Micron Mitsui Mizuho
  Moderna Mondelez Moody's Morgan_Stanley Morrisons Mozilla Munich_Re NetApp Netscape Nielsen Nikon Nomura Nordea
  Nordstrom Nortel Northrop_Grumman Novell Novo_Nordisk NTT NXP Ocado Okta Opel OpenAI Oracle Paramount Pemex PG&E
  Pinterest Pirelli Pixar Porsche Prada PricewaterhouseCoopers Primark PwC Qantas Qualcomm Qwest Rabobank Rakuten
  Raytheon Reckitt Red_Hat Reddit Reebok Renault Repsol Revolut Ricoh Rio_Tinto Roche Rolex Rolls-Royce Rosneft
  Royal_Mail RWE S&P Saab Sainsbury's Sanofi Santander SAP Saudi_Aramco Scania Schlumberger Sega ServiceNow Shell
  Sheraton Shopify Sinopec Skanska Skoda Skype Slack Snapchat SNCF Societe_Generale SoftBank Sotheby's SpaceX Splunk
  Spotify Standard_&_Poor's Standard_Chartered Stellantis Stripe Sumitomo Suzuki Swiss_Re Swisscom Symantec Tata Telenor
  Telstra Tesla Texaco Thales Thomson_Reuters ThyssenKrupp TikTok Time_Warner TotalEnergies TripAdvisor TSMC Twilio
  UniCredit Unisys UnitedHealth Valero Vattenfall Veolia VeriSign Viacom Virgin_Atlantic Vivendi VMware VW Wachovia
  Waitrose Wal-Mart Waymo Western_Digital Western_Union Westpac WeWork WhatsApp Whirlpool Whole_Foods Wipro
  Woolworths WorldCom WPP Xerox Yahoo Yandex Yelp Zalando Zendesk Zillow ZTE`;

export const MEDIA = `
  ABC AFP Agence_France-Presse AP Bloomberg BuzzFeed CBS Channel_4 CNBC CNET Daily_Mail Daily_Mirror Deutsche_Welle
  Economist El_Pais Elsevier ESPN Forbes Fox_News Guardian Haaretz HarperCollins HBO HuffPost Interfax Le_Figaro
  Le_Monde McGraw-Hill MSNBC National_Geographic New_Scientist New_Yorker NHK Nikkei NPR NYT Politico Random_House
  Reuters Rolling_Stone RTE Scientific_American Slashdot TASS TechCrunch Telegraph Univision Vanity_Fair WSJ Xinhua
  ZDNet`;

export const INSTITUTIONS = `
  ACLU ACM AFL-CIO African_Union al-Qaida al-Shabaab Amnesty ANC ANSI Arab_League ASEAN BJP Boko_Haram Bundesbank
  Bundestag Caltech Carnegie_Mellon CDC CDU CERN CFTC Congress Cornell DARPA Democratic_Party DHS DOD DOE Duma EBRD ECB
  EEC EFF EPA ETH European_Union Europol FAA FAO Fatah FCA FCC FDIC Fed Federal_Reserve FEMA FERC FSB FTC G20 G7 GCHQ
  Georgia_Tech Gestapo GOP Greenpeace Hamas Harvard Hezbollah HMRC House_of_Commons House_of_Lords
  House_of_Representatives Human_Rights_Watch IAEA IATA ICANN ICC ICRC IEA IEEE IETF ILO IMF IOC IPCC IRA IRS ISIL ISIS
  Islamic_State Johns_Hopkins KGB Knesset Kremlin Labour Likud LSE MI5 MI6 MIT Mossad NAACP NCAA NIH NIST NOAA NRA NSF
  NTSB NYPD NYSE NYU OECD Ofcom Ofgem Ofsted OSCE OSHA Parliament Pentagon PKK PLO RAF Red_Crescent RIAA Scotland_Yard
  SEC Senate Sinn_Fein Smithsonian Sorbonne SPD Stanford Taliban Treasury TSA TUC UCL UCLA UEFA UN UNDP UNHCR UNICEF
  USAID USDA W3C WHO WIPO WTO WWF Yale`;

export const TEAMS = `
  AC_Milan Ajax Arsenal Atletico_Madrid Bayern_Munich Benfica Borussia_Dortmund Everton Inter_Milan Juventus Red_Sox
  Tottenham`;
