// Well-known places that compromise's lexicon and the runtime lack. An underscore stands for a space.

export const REGIONS = `
  Abkhazia Adriatic Aegean Alps Alsace Amazonia Anatolia Andalusia Andes Antarctic Antigua Appalachia Arabia Aragon
  Arctic Asia_Minor Atlantic Bali Balkans Baltic Bengal Bohemia Borneo Bosnia Britain Burgundy Caribbean Castile
  Catalonia Caucasus Ceylon Cheshire Congo Corfu Crete Czechoslovakia Darfur DC Donbas Euphrates Eurasia Everest
  Far_East Flanders Galapagos Galicia Gaul Himalayas Hokkaido Holland Iberia Jutland Kashmir Kurdistan Lapland
  Latin_America Levant Lombardy Madeira Mallorca Manchuria Maui Mediterranean Mesopotamia Middle_East Midwest Moravia
  Northern_Ireland Oahu Oceania Okinawa Pacific Patagonia Persia Polynesia Provence Prussia Pyrenees Rhine Rhineland
  Rhodesia Rockies Sahara Sahel Sardinia Scandinavia Silesia Silicon_Valley Sinai Soviet_Union Sumatra Tibet Tigris
  Transylvania Trinidad Tyrol UAE Ulster Urals US Vatican Volga West_Bank West_Indies White_House Xinjiang Yosemite
  Yugoslavia Zaire`;

export const TOWNS = `
  Aachen Aberdeen Abuja Acapulco Agra Akron Albany Alexandria Amarillo Ann_Arbor Annapolis Antalya Astana Avignon
  Babylon Basra Baton_Rouge Berkeley Bethesda Bethlehem Bilbao Boise Bologna Bombay Bonn Bordeaux Boulder Bournemouth
  Brno Broadway Bronx Bruges Burbank Byzantium Calais Cannes Canterbury Carthage Chandigarh Charleston Chattanooga
  Chernobyl Cincinnati Constantinople Cupertino Davos Dayton Delft Des_Moines Donetsk Dundee Dusseldorf Fallujah
  Freiburg Fukushima Galveston Gatwick Gloucester Granada Grenoble Groningen Guantanamo Gurgaon Hague Hanover Hartford
  Heathrow Heidelberg Hiroshima Hollywood Ibiza Innsbruck Irvine Ithaca Jacksonville Karlsruhe Kazan Kiel Knoxville Kobe
  Kochi Leiden Leningrad Leuven Lexington Lille Limerick Little_Rock Lodz Louisville Lucerne Luton Maastricht Madras
  Mainz Malaga Mannheim Menlo_Park Milton_Keynes Minneapolis Mombasa Monterey Monterrey Mountain_View Mysore Nazareth
  New_Haven Noida Nuremberg Omaha Palo_Alto Pasadena Pearl_Harbor Peshawar Peterborough Petersburg Philly Pisa Plymouth
  Portsmouth Potsdam Princeton Pune Ramallah Redmond Reno Salisbury Santiago Saskatoon Scottsdale Sevastopol Sparta
  Spokane Springfield Stalingrad Stamford Stavanger Sunnyvale Swansea Swindon Syracuse Tacoma Tallahassee Tampa Toledo
  Tucson Uppsala Vegas Waterloo Wembley Westminster Wilmington Wimbledon Wolverhampton Worcester Zaragoza`;
