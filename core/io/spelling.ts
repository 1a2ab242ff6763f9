// The Latin code pages have letters in the same places, so any of them gives words. But only the right one gives words
// that are all spelled as one language spells: `pøíli¹` and `przysz³o¶æ` are in none, and `très` is not Czech `trčs`.
import { decodeAs } from './charsets.ts';

/** Its letters beyond ASCII, and what its words hardly ever have. `C` is a consonant, `V` a vowel, and y neither. */
type Spelling = [letters: string, never?: string];

const WESTERN: Record<string, Spelling> = {
  French: [
    'àâçéèêëîïôùûüœ',
    'à.|[èê]V|[èê]$|^è.[^es]|[aeoy][èê]|(?<!^o)ù|ù.|ç[^aou]|[îû]V|[îû]C?$(?<![dm]û|[îû][trl])',
  ],
  Italian: ['àèéìòù', '[àèìòù].'],
  Catalan: ['àçéèíïòóúü', 'è[aeiouí](?<!è[iu])|^è.[aeou]'],
  Spanish: ['áéíñóúü', 'ñ(?!V)'],
  Portuguese: ['àáâãçéêíóôõúü', 'à[^sq]|.à|ã[^eosz]|õ[^e]|ê[aiouy]|iê(?!n)|ç(?!V)'],
  German: ['äöüßé'],
  Dutch: ['éëïöüó'],
  Swedish: ['åäöé'],
  Danish: ['åæøé', '[æø][aeo](?<!øe)|[aeio][æø]|[æø]é|æ$(?<![rn]æ)'],
  Estonian: ['äõöüšž', 'õ$'],
  Icelandic: ['áðéíóúýþæö', '^ð|þ(?![aeiouyáéíóúýæöjrv])|þ$|...ý$|[aeiou]ý|ý.*ý'],
};

const CENTRAL = ['windows1250', 'iso88592'];
const BALTIC = ['windows1257'];

const OTHERS: Record<string, [keys: string[], ...Spelling]> = {
  Czech: [
    CENTRAL,
    'áčďéěíňóřšťúůýž',
    '(?![rl])C[čř]C|[^aeiouyáéíýůú][rl]čC|(?<![bdfmnptv])ě|^ů|Vů|ř[lry]|[ďťň][eiíy]|^.$|^[ďťň]C|(?![rsš])C[ďť]',
  ],
  Slovak: [
    CENTRAL,
    'áäčďéíĺľňóôŕšťúýž',
    'CčC|(?<!C)[ĺŕ]|[ĺŕ](?!C)|(?<![dhklpst])ĺ|(?<![hkmtv])ŕ|[ďťň][eiíy]|^.$|^[ďťň]C|(?![crsš])C[ďť]',
  ],
  Polish: [CENTRAL, 'ąćęłńóśźż', '^[ąęń]|[aeouy][ąę]|[ąęćńśź]V|(?![śźr])C[ćń]|ł[i]|^.ł$|[qvx]|^.$'],
  Hungarian: [CENTRAL, 'áéíóöőúüű', '[aou][őű]'],
  Croatian: [CENTRAL, 'čćđšž', '(?![rš])C[čćđ](?!V)|[qwxy]|^.$'],
  Romanian: [CENTRAL, 'ăâîşţ', 'ă[aeo]|^.?[ăş]$(?<![cdmnsvî].)|[qwy]'],
  Turkish: [['windows1254'], 'âçğıîöşü', '(?<!V)ğ|Vı|ıV|[qwx]'],
  Lithuanian: [BALTIC, 'ąčęėįšųūž', 'č(?!V)|(?<!C|i)[ąų]|[ąęų][^sšž]|.(?<!ne|pa)į.|Vė|[qwx]|^[^į]$'],
  Latvian: [BALTIC, 'āčēģīķļņšūž', 'CčC|[ģķ](?!V)|V[āēī]|[āēīū]V|(?<!V|[bgkmpvz])ļ|ļ[mnt]|ņ$|[qwxy]|^.$'],
};

const VOWELS = 'aeiouàáâãäåæèéêëìíîïòóôõöøùúûüýœāăąēėęěīįıőūůűų';
/** What stands between words in all these code pages, or in Windows-1252 before or after one. */
const MARKS = /[\xa0‘’‚“”„‹›«»–—…•·´°§©®™€×]|^[¿¡£¥±µ¼½¾]+|(?<=^[cdkm]?m)³$|[²¹ª]$|(?<=^n?)º$/i;

function spellerOf([letters, never = '$.']: Spelling): (word: string) => boolean {
  const foreign = new RegExp(`[^a-z${letters}]`);
  const odd = new RegExp(never.replaceAll('V', `[${VOWELS}]`).replaceAll('C', `[^y${VOWELS}]`));
  const fits = (part: string) => !/[^a-z]/.test(part) || !(foreign.test(part) || odd.test(part));
  // Turkish İ has two characters in lower case.
  const lower = (part: string) => part.replaceAll('İ', 'i').toLowerCase();
  return (word) => word.split(MARKS).every((part) => !/^(?![a-z])\p{Ll}\p{Lu}/u.test(part) && fits(lower(part)));
}

const westernSpellers = Object.values(WESTERN).map(spellerOf);
const otherSpellers = Object.values(OTHERS).flatMap(([keys, ...spelling]) =>
  keys.map((key) => ({ key, fits: spellerOf(spelling) })),
);

/** Names and loans need not fit. */
const MOST_MISFITS = 0.2;

/**
 * The code pages in which the words, which are parted by spaces, are spelled best: Windows-1252, or another that reads
 * them differently, or both if it is a tie. None, if no reading is convincing.
 */
export function bestSpelled(words: Buffer): string[] {
  const wordsIn = (key: string) => decodeAs(words, key).split(' ');
  const western = wordsIn('windows1252');
  const toBeat = Math.min(...westernSpellers.map((fits) => western.filter((word) => !fits(word)).length));
  const rivals = otherSpellers.flatMap(({ key, fits }) => {
    const reading = wordsIn(key);
    const changed = reading.filter((word, at) => word !== western[at]);
    const isPlausible = changed.filter((word) => !fits(word)).length < MOST_MISFITS * changed.length;
    return isPlausible ? { key, misfits: reading.filter((word) => !fits(word)).length } : [];
  });
  const [best] = rivals.sort((a, b) => a.misfits - b.misfits);
  if (!best || best.misfits > toBeat) return toBeat === 0 ? ['windows1252'] : [];
  return best.misfits < toBeat ? [best.key] : ['windows1252', best.key];
}

/** Frequent words of the languages of Windows-1252 that none of the others has. */
const WESTERN_WORDS = new RegExp(
  `(?:^|\\s)(?:${(
    'the and for with les des une est pas dans pour que qui sur der die das und nicht ist mit von del los las con una ' +
      'por para uma com di non per che della sono het een van niet och att inte og ikke til er af av med els amb ei ekki'
  ).replaceAll(' ', '|')})\\s`,
  'i',
);

export const hasWesternWords = (text: string) => WESTERN_WORDS.test(text);
