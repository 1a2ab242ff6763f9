// Words that tell what kind of name they stand in or beside.
import { wordSet } from '../words.ts';

export const LEGAL_FORMS = wordSet(`
  ag asa bhd bv co corp corporation gmbh inc incorporated kg kk limited llc llp lp ltd nv oy oyj plc pllc pty pvt sa
  sarl srl`);

export const ORGANIZATION_HEADS = wordSet(`
  academy administration advisers advisors aerospace agency airline airlines airways alliance analytics architects
  army assembly associates association assurance authority automotive aviation bakery bancorp band bank battalion
  beverages biosciences biotech bistro board brands brewery brigade broadcasting brothers builders bureau cabinet
  cable cafe capital caucus cement center centre chamber charity chemical chemicals choir chronicle church cinema
  clinic club coalition college command commerce commission committee communication communications companies company
  computer computers confederation congress consortium construction consultancy consultants consulting contractors
  cooperative corps council courier court daily dental department depot diagnostics diner directorate distributors
  division dynamics electric electronics energy engineering engineers enterprises entertainment equity exchange
  express fabrics farms fc federation films finance financial fleet foods force forces foundation freight front fund
  gallery gas gazette government grill group guild healthcare herald holdings hospital hotel imports industries
  infantry infirmary inn institute instruments insurance interactive international investments journal laboratories
  laboratory labs league legion legislature library lines logistics lottery machinery magazine management
  manufacturing marine marines mart materials media medical metals mills mining ministry monthly motor motors
  motorsports movement museum mutual navy network networks news observatory observer office offices oil orchestra
  organisation organization outfitters packaging parliament partners partnership party petroleum pharma
  pharmaceuticals pharmacy pictures pizza plastics plumbing police polytechnic post power press productions products
  properties publishers publishing quarterly radio rail railroad railway railways realty recordings records regiment
  resources restaurant retail robotics salon school secretariat securities semiconductor seminary senate service
  services shipping shop society software solicitors solutions sons squadron steel store stores studio studios
  supermarket supplies syndicate systems tavern tech technologies technology telecom telecommunications television
  textiles theater theatre therapeutics times tooling tools toys trading transit transport tribunal tribune trust tv
  union united university utilities ventures weekly wireless works worldwide`);

export const ORGANIZATION_OPENERS = wordSet('banco banque cafe hotel institut instituto universidad universite');

export const PLACE_HEADS = wordSet(`
  abbey airport archipelago arena auditorium ave avenue base basin bay beach blvd borough boulevard bridge brook
  building canal canyon castle cathedral cave cemetery channel city coast county cove creek dam desert diocese
  district dock drive duchy empire estuary falls field fjord forest gardens glacier gulf hall harbor harbour heights
  highway hill hills island islands isles junction kingdom lagoon lake lakes lane mall memorial monument mosque
  mountain mountains ocean palace parish park parkway peninsula pier plain plains plateau plaza pond prefecture
  province quay rd reef region republic reservoir ridge river road sea shore springs square st stadium state states
  station strait straits street strip temple terrace territories territory tower town township tunnel valley village
  wharf`);

export const PLACE_OPENERS = wordSet('cape fort ft gulf isle lake las los mount mt port river saint san santa st');

export const DIRECTIONS = wordSet('north south east west northern southern eastern western central middle new greater');

export const PARTICLES = wordSet('al bin da de del della den der di du el ibn la le ten van von');

export const PLACE_PREPOSITIONS = wordSet('in near across outside throughout around');

/** What people do, and things do not. */
export const PERSONAL_VERBS = wordSet(`
  added admitted agreed apologised apologized argued argues asked asks attended believed believes called chaired
  claimed commented confirmed decided denied died emailed explained explains feels felt graduated hoped hopes
  insisted knew knows laughed lived lives married mentioned met noted phoned presented promised proposed recalled
  recalls replied resigned retired said says seconded signed smiled spoke stated studied suggested tells testified
  thanked thinks thought told vetoed visited wanted wants warned won writes wrote`);

export const CORPORATE_VERBS = wordSet(`
  acquired acquires announced announces bought employs hired hires invoiced launched launches manufactures merged
  offers operates posted provides released reported sells shipped specialises specializes sued supplies unveiled`);

export const CORPORATE_NOUNS = wordSet(`
  board ceo cfo chairman customers earnings employee employees executive executives founder headquarters investors
  officials profit profits revenue revenues shareholders shares spokesman spokesperson spokeswoman staff stock
  subsidiary`);

export const BEFORE_EMPLOYER = wordSet('acquire acquired acquires acquiring at founded join joined joining joins sued');

export const CALENDAR =
  wordSet(`monday tuesday wednesday thursday friday saturday sunday mon tue tues wed thu thur thurs fri
  january february march july august september october november december feb apr jul aug sep sept oct nov dec
  christmas easter am pm gmt utc est edt cst cdt pst pdt`);

/** Capitalized, but not names of people, organizations or places. */
export const NOT_NAMES = wordSet(`
  african agm aids android aob api arab arabic arabs asap asian atm bible btw buddhist catholic cc cd ceo cfo
  christian christians cio communist coo cpu csv cto cv democrat democratic diy dna dns dvd eastern english eod eta
  european faq ftp fw fwd fyi gdp god gps gpu gui hindu hiv hr html http https id imho imo internet ip ipad iphone
  ipo irr islam islamic it jewish jews json koran kpi latin lcd led linux lol mba medieval mp muslim muslims nazi nda
  ngo ok omg orthodox os pc pdf phd pin pr protestant ps qa quran ram re republican rfp rna roi rom roman rss rsvp
  shiite sla sms smtp socialist soviet sql ssl sunni suv svp tba tbd tcp tv ui unix uri url usb vat victorian vip vp
  web western windows xml`);

/** A person's name tends to follow these. */
export const BEFORE_PERSON = wordSet(`
  afternoon ask asked attn aunt author boss brother call cc cheers cleric colleague congratulations contact daughter
  dear father founder friend hello hey hi husband interviewed leader manager married meet met morning mother regards
  said says sincerely sister son spokesman spokeswoman tell thank thanked thanks told uncle welcome wife writer`);

export const AFTER_PERSON = wordSet('administration campaign family herself himself who whom');

export const STATE_CODES =
  wordSet(`AL AK AZ AR CA CO CT DC DE FL GA IL IA KS KY LA MA MI MN MS MO MT NE NV NH NJ NM NY NC ND
  OH OR PA RI SC SD TN TX UT VT VA WA WV WI WY`);

/** These go on with "for" or "on", as in "Centre for Marine Research". */
export const PURPOSE_HEADS = wordSet(`
  agency alliance association bureau campaign center centre commission committee council department foundation fund
  institute ministry office organisation organization society`);

/** What an organization is called in "the retailer Zentro" or "Zentro, a retailer". */
export const ORGANIZATION_NOUNS = wordSet(`
  agencies agency airline airlines automaker band bands bank banks brand brands broadcaster business businesses
  carmaker carrier chain charity club companies company competitor competitors conglomerate consultancy contractor
  corporation distributor employer firm firms giant group groups insurer label lender magazine maker makers
  manufacturer manufacturers newspaper nonprofit operator organisation organisations organization organizations party
  provider providers publisher regulator retailer retailers startup subsidiary supplier suppliers team university
  utility vendor vendors watchdog wholesaler`);

export const PLACE_NOUNS = wordSet(`
  area borough capital cities city commune countries country county district hamlet island islands lake mountain
  municipality neighborhood neighbourhood parish port province region river settlement state suburb town towns valley
  village villages`);

/** What a person is called. After "of", "at" or "for" comes the employer. */
export const ROLES = wordSet(`
  accountant actor actress adviser advisor analyst architect artist assistant attorney author ceo cfo chair chairman
  chairwoman chief clerk coach colleague composer consultant coo coordinator cto designer director economist editor
  employee engineer executive founder guitarist head historian journalist lawyer lecturer manager member musician
  nurse officer owner painter partner philosopher physician player poet politician president producer professor
  reporter representative researcher scientist secretary singer solicitor spokesman spokesperson spokeswoman
  strategist student supervisor teacher treasurer trustee vp writer`);

/** With a preposition, these lead to an organization: "a contract with", "owned by". */
export const DEALINGS = wordSet(`
  account acquired acquisition agreement behalf bid bought contract contracts deal employed funded invoice invoices
  job lawsuit merged merger order owned partnered partnership payment published quote shares signed sponsored stake
  subsidiary takeover work worked working works`);

/** With a preposition, these lead to a place: "north of", "flew to". */
export const TRAVELS = wordSet(`
  based born coast drove east flew flight flights fly flying live lived lives located moved north northeast northwest
  outskirts south southeast southwest travel traveled traveling travelled travelling trip visit west`);

/** These do not make a name with a word such as "Service" or "Management". */
export const GENERIC_WORDS = wordSet(`
  account best business current customer customers data digital direct excellent file general good great human
  information local new other our poor project quality sales senior technical`);

/** These are surnames only after a first name. */
export const PLAIN_SURNAMES = wordSet(`
  banks berry bishop bond brown burns chase church cross day dean field fields ford frost hall hill holmes king lane
  little long love marshall may moon moss page park parks price reed rivers rose sharp short small strong ward waters
  wells west winter young`);
