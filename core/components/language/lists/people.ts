// Common names that compromise's lexicon lacks.

export const GIVEN_NAMES = `
  Adebayo Aditi Aditya Agnieszka Aiko Ajay Amara Ananya Angus Anil Anjali Anke Aoife Arne Arun Ashok Axel Barack Bernd
  Birgit Bo Bram Callum Carsten Catriona Chiara Chidi Chinedu Cormac Dagny Dariusz Davide Declan Deepa Divya Eamon Elke
  Emeka Emre Erdem Esra Faisal Farid Femi Finn Freya Gaurav Geert Giulia Hamish Heike Helmut Hideo Hiro Hiroshi Imogen
  Imran Inga Jan Janek Jeroen Jin Jiri Joachim Joost Jukka Jun Jurgen Karsten Kasia Katarzyna Katja Kazuo Keiko Kenji
  Kirsty Kofi Kwame Lakshmi Maarten Manoj Marek Mats Meera Mikael Ming Narendra Nasser Naveen Neha Ngozi Niall Nuno Olu
  Orla Pawel Pooja Pradeep Priya Raj Rajiv Ramesh Ravi Rhys Rohit Rui Saddam Saoirse Satya Shinzo Shreya Silke Sinead
  Sipho Sunil Svetlana Tariq Thabo Thierry Tiago Torsten Tunde Ulf Umar Uwe Vijay Vikram Willem Xin Yasser Yoko Yuki
  Zoltan`;

export const SURNAMES = `
  Adeyemi Andersen Andersson Arafat Assad Baker Banerjee Barber Bell Berg Berlusconi Bezos Bird Bismarck Black Brennan
  Bush Butler Caesar Carpenter Chavez Cheney Cho Churchill Cicero Cook Cromwell Das Desai Diallo Dickens Eisenhower
  Erdogan Eriksson Fox Freud Galileo Gates Goethe Gorbachev Gore Gray Green Greenspan Gupta Haddad Hansen Horvath Hunt
  Ivanov Iyer Jansen Jensen Johansson Joshi Kant Karlsson Keynes Kissinger Knight Kruger Lamb Larsen Larsson Levy
  Lindqvist Macron Mandela Mao Marsh Marx Mehta Mensah Merkel Modi Mueller Murdoch Musk Nair Nehru Netanyahu Newton Ng
  Nietzsche Nilsson Okafor Okonkwo Olsen Osei Pedersen Pelosi Petrov Porter Rahman Rao Reddy Rice Richter Sarkozy Shah
  Shapiro Shepherd Singer Snow Stone Swift Trudeau Trump Verma Wang Weaver White Wolf Wood Woods Xi Yeltsin Zelensky
  Zuckerberg`;
