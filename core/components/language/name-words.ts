// Words that tell what kind of name they stand in or beside.
import { wordSet } from './words.ts';

export const LEGAL_FORMS = wordSet('inc corp co ltd llc llp lp plc gmbh ag sa nv corporation incorporated limited');

export const ORGANIZATION_HEADS =
  wordSet(`academy administration agency airlines airways alliance army assembly associates
  association authority bakery bank board brewery brothers bureau cafe capital center centre chronicle church clinic club coalition
  college commission committee communications company congress consulting council courier court department electric
  electronics energy engineering enterprises entertainment exchange federation financial force forces foundation fund gas gazette
  government grill group guild herald holdings hospital hotel industries inn institute insurance international
  investments journal laboratories laboratory labs league logistics magazine media ministry motors movement museum navy
  network news office orchestra organisation organization parliament partners party pharmaceuticals pizza police post
  press restaurant salon school securities senate service services shop society software solutions store studio studios
  systems technologies technology times tribune trust union university ventures`);

export const ORGANIZATION_OPENERS = wordSet('banco banque cafe hotel institut instituto universidad universite');

export const PLACE_HEADS =
  wordSet(`airport ave avenue basin bay beach blvd boulevard bridge canal canyon castle city coast
  county creek desert district drive empire falls forest gardens gulf harbor harbour heights highway hills island islands
  kingdom lake lane mountain mountains ocean palace park peninsula plaza province rd region republic river road sea springs
  square st state states station strait street strip town township valley village`);

export const PLACE_OPENERS = wordSet('cape fort ft gulf isle lake las los mount mt port river saint san santa st');

export const DIRECTIONS = wordSet('north south east west northern southern eastern western central middle new greater');

export const PARTICLES = wordSet('al bin da de del della den der di du el ibn la le ten van von');

export const PLACE_PREPOSITIONS = wordSet('in near across outside throughout around');

/** What people do, and things do not. */
export const PERSONAL_VERBS =
  wordSet(`said says told tells wrote writes asked asks added replied argued explained spoke met
  thinks thought believes believed agreed admitted denied insisted warned promised died married visited signed resigned
  smiled laughed decided wants wanted vetoed won`);

export const CORPORATE_VERBS = wordSet('announced acquired bought hired launched reported employs sells sued released');

export const CORPORATE_NOUNS = wordSet('shares stock employees staff ceo spokesman spokeswoman customers');

export const BEFORE_EMPLOYER = wordSet('at join joins joined acquire acquires acquired founded sued');

export const CALENDAR =
  wordSet(`monday tuesday wednesday thursday friday saturday sunday mon tue tues wed thu thur thurs fri
  january february march july august september october november december feb apr jul aug sep sept oct nov dec
  christmas easter am pm gmt utc est edt cst cdt pst pdt`);

/** Capitalized, but not names of people, organizations or places. */
export const NOT_NAMES =
  wordSet(`internet web linux unix english islam islamic muslim muslims christian christians jewish jews catholic
  arab arabic arabs sunni shiite european asian african latin god ok tv pc cd dvd id ip url html xml pdf faq ps fyi asap
  lol btw re fw fwd cc vp hr it`);

/** Surnames that are ordinary words too, which the lexicon therefore leaves out. */
export const SURNAMES =
  wordSet(`baker barber bell bird black brooks bush butler carpenter carter cook cooper fisher fox gates
  gore gray green hunt knight lamb marsh mason miller porter rice shepherd singer snow stone swift thatcher trump turner
  walker weaver white wolf wood woods`);

/** A person's name tends to follow these. */
export const BEFORE_PERSON =
  wordSet(`dear hi hello hey thanks thank thanked regards sincerely cheers said says met meet ask
  asked tell told married interviewed leader spokesman spokeswoman author writer cleric manager founder colleague friend
  wife husband son daughter`);

export const AFTER_PERSON = wordSet('who himself herself family administration campaign');

export const STATE_CODES =
  wordSet(`AL AK AZ AR CA CO CT DC DE FL GA IL IA KS KY LA MA MI MN MS MO MT NE NV NH NJ NM NY NC ND
  OH OR PA RI SC SD TN TX UT VT VA WA WV WI WY`);

/** These go on with "for" or "on", as in "Centre for Marine Research". */
export const PURPOSE_HEADS = wordSet('institute center centre committee council agency office society');
