// The parts that the generator's invented companies, people and products are put together from.

const list = (text) => text.split(', ');

/** `postal` and `phone` are masks: `#` is a digit and `?` a letter. A city may name its region after a slash. */
export const COUNTRIES = [
  {
    name: 'Germany',
    weight: 5,
    cities: list('Berlin, München, Köln, Leipzig, Münster, Lübeck'),
    streets: list('Lindenallee ##, Am Mühlbach #, Gerbergasse ##, Hafenstraße ##'),
    postal: '#####',
    phone: '+49 30 23125###',
    firstNames: list('Jörg, Annika, Matthias, Lena, Henrik, Sabine'),
    lastNames: list('Brückner, Vogt, Weißmann, Albers, Kühn, Lindner, Ostermann'),
    companies: list('* Feinkost, Gasthaus *, * & Söhne, Markthalle *, Kaffeehaus *'),
  },
  {
    name: 'USA',
    weight: 5,
    cities: list('Portland/OR, Seattle/WA, Boise/ID, Santa Fe/NM, Madison/WI, Burlington/VT'),
    streets: list('### Alder Street, #### Canyon Road, ## Harbor Way, ### Juniper Avenue'),
    postal: '#####',
    phone: '+1 503 555 01##',
    firstNames: list('Megan, Carlos, Dana, Tyler, Grace, Owen'),
    lastNames: list("Whitaker, O'Brien, Calloway, Nguyen, Prescott, Delgado, Hollis"),
    companies: list("* Provisions, *'s Corner Market, * Family Grocers, * Diner, * Fine Foods"),
  },
  {
    name: 'France',
    weight: 4,
    cities: list('Paris, Lyon, Nantes, Besançon, Orléans'),
    streets: list("## rue des Tilleuls, # quai de l'Écluse, ## avenue du Marché"),
    postal: '##000',
    phone: '+33 1 99 00 ## ##',
    firstNames: list('Élodie, Benoît, Camille, Hugo, Maëlle'),
    lastNames: list('Lefèvre, Garnier, Aubry, Chevrier, Rousselin, Émery'),
    companies: list('Épicerie *, Maison *, Bistrot *, Comptoir *'),
  },
  {
    name: 'UK',
    weight: 3,
    cities: list('London, Bristol, York, Truro/Cornwall, Edinburgh'),
    streets: list("## Orchard Lane, # King's Parade, ## Millbrook Road"),
    postal: '??# #??',
    phone: '+44 20 7946 0###',
    firstNames: list('Imogen, Alistair, Priya, Callum, Freya'),
    lastNames: list('Ashworth, Pemberton, MacLeod, Thackeray, Okafor, Winslow'),
    companies: list('* & Daughters, The * Arms, * Larder, * Tea Rooms'),
  },
  {
    name: 'Brazil',
    weight: 3,
    cities: list('São Paulo/SP, Curitiba/PR, Niterói/RJ, Belém/PA'),
    streets: list('Rua das Acácias ###, Avenida do Porto ####'),
    postal: '#####-###',
    phone: '+55 11 5550 ####',
    firstNames: list('João, Letícia, Otávio, Bruna'),
    lastNames: list('Magalhães, Teixeira, Assunção, Barreto, Figueira'),
    companies: list('Empório *, Mercearia *, Cantina *'),
  },
  {
    name: 'Spain',
    weight: 2,
    cities: list('Madrid, Sevilla, Málaga, A Coruña'),
    streets: list('Calle del Olivar ##, Plaza de la Fuente #'),
    postal: '#####',
    phone: '+34 91 555 ## ##',
    firstNames: list('Inés, Álvaro, Nuria, Tomás'),
    lastNames: list('Ibáñez, Carrasco, Muñoz, Valverde'),
    companies: list('Bodega *, Ultramarinos *, Taberna *'),
  },
  {
    name: 'Italy',
    weight: 2,
    cities: list('Torino, Bologna, Forlì, Bari'),
    streets: list('Via dei Mulini ##, Corso del Grano ###'),
    postal: '#####',
    phone: '+39 011 555 ####',
    firstNames: list('Chiara, Niccolò, Elisa, Davide'),
    lastNames: list("Bellandi, D'Amico, Ferraro, Santini"),
    companies: list('Trattoria *, Alimentari *, Fratelli *'),
  },
  {
    name: 'Sweden',
    weight: 2,
    cities: list('Göteborg, Malmö, Umeå, Örebro'),
    streets: list('Björkvägen ##, Hamngatan #'),
    postal: '### ##',
    phone: '+46 8 465 004 ##',
    firstNames: list('Åsa, Linus, Ebba, Måns'),
    lastNames: list('Åkerlund, Sjöberg, Nyström, Ekdahl'),
    companies: list('* Livs, * Delikatesser, Café *'),
  },
];

export const CONTACT_TITLES = list('Owner, Purchasing Manager, Head Chef, Store Manager, Buyer, Accounts Manager');
export const SUPPLIER_NAMES = list('* Farms, * Trading, * Export, * & Co., * Cooperative');
export const SHIPPERS = list('Bluebird Freight, Harbour Line, Meridian Parcel');
export const PRODUCT_STYLES = list('Alpine, Coastal, Farmhouse, Heritage, Highland, Old Mill, Organic, Riverside');

export const CATEGORIES = [
  {
    name: 'Beverages',
    description: 'Coffee, tea, juice and beer',
    goods: list('Espresso Beans, Green Tea, Pale Ale, Apple Cider, Elderflower Cordial'),
    packs: list('12 bottles, 24 cans, 10 boxes'),
  },
  {
    name: 'Condiments',
    description: 'Sauces, oils and spices',
    goods: list('Mustard, Olive Oil, Chili Sauce, Plum Chutney, Sea Salt'),
    packs: list('12 jars, 6 bottles'),
  },
  {
    name: 'Confections',
    description: 'Chocolate, biscuits and sweets',
    goods: list('Dark Chocolate, Shortbread, Marzipan, Nougat, Crème Caramel'),
    packs: list('20 bars, 12 tins'),
  },
  {
    name: 'Dairy',
    description: 'Cheese, butter and cream',
    goods: list('Goat Cheese, Blue Cheese, Salted Butter, Ricotta, Crème Fraîche'),
    packs: list('5 kg wheel, 12 x 250 g'),
  },
  {
    name: 'Grains',
    description: 'Bread, pasta and rice',
    goods: list('Rye Crispbread, Tagliatelle, Risotto Rice, Müsli, Polenta'),
    packs: list('24 x 500 g, 10 kg sack'),
  },
  {
    name: 'Meat',
    description: 'Cured and smoked meat',
    goods: list('Smoked Ham, Salami, Duck Pâté, Chorizo, Pastrami'),
    packs: list('2 kg piece, 16 x 200 g'),
  },
  {
    name: 'Produce',
    description: 'Dried and preserved fruit and vegetables',
    goods: list('Dried Figs, Porcini, Artichoke Hearts, Walnuts, Green Olives'),
    packs: list('12 jars, 5 kg crate'),
  },
  {
    name: 'Seafood',
    description: 'Fish and shellfish',
    goods: list('Smoked Salmon, Pickled Herring, Sardines, Crab Meat, Mussels'),
    packs: list('24 tins, 12 x 400 g'),
  },
];

/** Sales territories by region. */
export const TERRITORIES = {
  Eastern: list('Albany, Hartford, Newark, Portsmouth, Richmond, Worcester'),
  Western: list('Eugene, Fresno, Reno, Spokane, Tacoma, Tucson'),
  Northern: list('Duluth, Fargo, Green Bay, Lansing, Toledo'),
  Southern: list('Baton Rouge, Charleston, Memphis, Mobile, Tulsa'),
};
