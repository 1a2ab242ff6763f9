export const ROOM = 'org.apache.uima.tutorial.RoomNumber';
export const DATE = 'org.apache.uima.tutorial.DateAnnot';
export const TIME = 'org.apache.uima.tutorial.TimeAnnot';
export const MEETING = 'org.apache.uima.tutorial.Meeting';
export const UIMA_MEETING = 'org.apache.uima.tutorial.UimaMeeting';
export const ACRONYM = 'org.apache.uima.tutorial.UimaAcronym';
