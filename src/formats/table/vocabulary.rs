//! The names and the words of headers, in English, German, French, Spanish, Dutch and the Nordic languages.
//!
//! All are in lower case and without accents. This file is data: a new synonym needs no other change.

use super::Role::{self, *};

/// What a whole header says by itself. Some names mean one thing among tasks and another in a series.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    Sure(Role),
    /// An id, unless another column is one.
    Name,
    /// When a meter was read.
    Time,
    /// A demand or a capacity.
    Load,
    /// A profit, or the value of a series.
    Value,
    /// A demand in knapsack problems, a profit in scheduling.
    Weight,
}

/// Whole headers, without their spaces and punctuation. They are trusted even where the cells cannot be read.
pub const NAMES: [(Meaning, &str); 18] = [
    (Meaning::Sure(Id), "id identifier key orderid vehicleid sessionid"),
    (
        Meaning::Name,
        "name task job label title item order activity vehicle car device appliance aufgabe auftrag nom nombre",
    ),
    (
        Meaning::Sure(Release),
        "release released earliest earlieststart est ready arrival arrive arrives arrived availablefrom notbefore \
         windowstart startwindow submit submitted plugin pluggedin connection ankunft fruhesterstart freigabe",
    ),
    (
        Meaning::Sure(Deadline),
        "deadline due dueby latest latestend latestfinish lft finishby doneby departure depart departs leave leaves \
         availableuntil notafter windowend endwindow plugout disconnect abfahrt frist fallig spatestesende echeance \
         readyby fertigbis",
    ),
    (Meaning::Sure(Length), "length duration dur len run running processing wall dauer laufzeit duree duracion"),
    (Meaning::Sure(Demand), "demand requirement consumption usage size bedarf demande demanda"),
    (Meaning::Sure(Profit), "profit reward revenue benefit gain utility payoff score worth gewinn erlos beneficio"),
    (Meaning::Sure(Bag), "bag bagname bagid oneof alternativeof alternativegroup"),
    (
        Meaning::Sure(Required),
        "required isrequired mandatory ismandatory must mustrun compulsory obligatory pflicht erforderlich obligatoire \
         obligatorio verplicht obligatorisk pakollinen",
    ),
    (Meaning::Sure(Start), "start starts begin from von beginn debut inicio"),
    (Meaning::Sure(End), "end ends finish stop to until bis ende fin"),
    (
        Meaning::Sure(Capacity),
        "capacity cap limit available availability supply headroom availablepower availablecapacity powerlimit \
         gridlimit maxcapacity kapazitat capacite capacidad",
    ),
    (Meaning::Sure(Price), "price tariff preis prix precio prijs pris hinta"),
    (Meaning::Sure(Date), "date day datum fecha"),
    (Meaning::Time, "time timestamp datetime slot period zeit uhrzeit zeitstempel"),
    (
        Meaning::Load,
        "power maxpower load resource resources bandwidth cores cpu cpus gpus nodes processors workers leistung \
         puissance potencia",
    ),
    (Meaning::Value, "value wert valeur valor"),
    (Meaning::Weight, "weight"),
];

/// What one word of a header is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Word {
    Id,
    /// What one row of a task table is.
    Subject,
    /// What a series is of, and what several rows may share.
    Entity,
    Arrive,
    Depart,
    Begin,
    End,
    Earliest,
    Latest,
    First,
    Last,
    Created,
    /// Being plugged in or parked, with or without charging.
    Plug,
    In,
    Out,
    Run,
    Charge,
    Total,
    Duration,
    Time,
    Date,
    Hour,
    Utc,
    Energy,
    /// An energy among charging sessions, and otherwise a demand.
    Usage,
    Delivered,
    Power,
    /// Things of which a task takes a number.
    Count,
    /// What says that a column counts things, and does not list them.
    Number,
    Demand,
    Most,
    Mean,
    Profit,
    Price,
    Cost,
    Carbon,
    Capacity,
    /// A source of power.
    Supply,
    /// Sunshine as the weather service measures it, per square metre.
    Irradiance,
    /// A counter that only rises.
    Meter,
    Unit,
    Currency,
    /// What marks a decoy: a column that resembles one that matters.
    Aside,
    /// What adds nothing.
    Filler,
}

/// Words, and the parts of compounds such as `Ladebeginn` and `alloccpus`. A word may be listed more than once.
pub const WORDS: [(Word, &str); 44] = [
    (Word::Id, "id ids identifier uuid guid ref reference no nr nummer numero name naam navn namn nom nombre kennung"),
    (
        Word::Subject,
        "session sessions transaction event job task booking reservation order cdr process appliance vorgang sitzung \
         auftrag buchung transaktion gerat sesion transaccion tarea tache appareil sessie transactie taak apparaat okt \
         transaksjon jobb apparat tapahtuma istunto",
    ),
    (
        Word::Entity,
        "entity sensor meter station site area zone region channel series variable metric measurement mpan ean device \
         location charger evse connector port point register direction country user customer vehicle inverter plant \
         standort gebiet zahler punkt saule fahrzeug borne compteur estacion cargador paal lader omrade omraade",
    ),
    (
        Word::Arrive,
        "arrival arrive arrives arrived arr release released ready submit submitted submission queued enqueued enqueue \
         checkin anreise entry ankunft ankunfts eingesteckt angesteckt einsteck ansteck freigabe arrivee soumission llegada \
         entrada aankomst ankomst saapuminen saapumis",
    ),
    (
        Word::Depart,
        "departure depart departs departed dep leave leaves leaving deadline due checkout exit disconnect disconnected \
         disconnection unplug unplugged unplugging abfahrt abfahrts abreise ausgesteckt abgesteckt aussteck absteck \
         getrennt frist fallig deconnexion debranchement debranche echeance salida desconexion vertrek ontkoppeld \
         afgekoppeld losgekoppeld avreise avgang afgang avresa frakoblet frakobling frankopplad urkopplad lahto",
    ),
    (
        Word::Begin,
        "start starts started starting begin begins began beginning from since beginn anfang anfangs gestartet von ab \
         debut demarrage inicio comienzo desde van vanaf gestart aanvang fra fran startet startad startade alku alkaa aloitus",
    ),
    (
        Word::End,
        "end ends ended ending stop stops stopped finish finished done complete completed completion to until till ende \
         beendet fertig bis stopp fin final termine hasta eind einde gestopt tot slut slutt til avsluttet avslutad \
         afsluttet stoppet loppu lopetus paattyy paattymis",
    ),
    (Word::Earliest, "earliest fruhester fruhestens fruheste vroegste tidligst tidigast"),
    (Word::Latest, "latest spatester spatestes spatestens spateste uiterlijk uiterste senest senast"),
    (Word::First, "first erster erste premier primer eerste forste forsta"),
    (Word::Last, "last inclusive letzter letzte dernier ultimo laatste siste sista sidste"),
    (Word::Created, "created creation erstellt cree creado aangemaakt opprettet skapad oprettet"),
    (
        Word::Plug,
        "plug plugged connect connected connection park parked parking stay dwell occupancy occupied window steck stand \
         verbunden verbindung verbindungs anschluss angeschlossen belegung belegungs aufenthalts connexion branchement \
         branche stationnement conexion estancia aangesloten aansluit connectie verbinding gekoppeld tilkoblet \
         tilkobling tilkoblings tilsluttet ansluten anslutning anslutnings inkopplad",
    ),
    (Word::In, "in on"),
    (Word::Out, "out off"),
    (
        Word::Run,
        "run running runtime elapsed exec execution processing wall wallclock active cycle program programme lauf \
         bearbeitungs ejecucion loop kor kjore",
    ),
    (
        Word::Charge,
        "charge charging charged recharge lade laden ladung geladen carga recarga laad opladen ladd laddning laddnings \
         lading ladning ladnings opladning opladnings lataus latauksen",
    ),
    (Word::Total, "total totals overall sum gesamt totale totaal totalt yhteensa"),
    (Word::Duration, "duration dur length elapsed dauer duree duracion duur varighet varighed varaktighet kesto"),
    (
        Word::Time,
        "time times timestamp datetime stamp ts dt at runtime period interval mtu epoch unix zeit uhrzeit zeitpunkt \
         zeitstempel zeitraum temps horodatage horodate periode tiempo periodo tijd tijdstip tid tidspunkt tidpunkt aika",
    ),
    (Word::Date, "date day data datum tag jour fecha dia dag dato paiva pvm"),
    (Word::Hour, "hour hr he stunde heure hora uur timme tunti"),
    (Word::Utc, "utc gmt"),
    (Word::Energy, "energy energie energia energi strommenge"),
    (
        Word::Usage,
        "consumption consumed usage volume verbrauch menge consommation consumo verbruik forbruk forbrug forbrukning kulutus",
    ),
    (
        Word::Delivered,
        "delivered charged added supplied dispensed transferred provided used actual geladen geladene abgegeben \
         delivree livree entregada suministrada geleverd geleverde levert",
    ),
    (Word::Power, "power pmax preq wattage rating leistung puissance potencia vermogen effekt teho"),
    (
        Word::Count,
        "cpu cpus ncpus vcpu vcpus core cores gpu gpus ngpus node nodes nnodes procs nprocs processor processors slots \
         resources rooms zimmer chargers workers people persons staff crew seats guests machines kerne knoten personen personnes personas",
    ),
    (Word::Number, "number num count anzahl aantal antall antal"),
    (
        Word::Demand,
        "demand required requested request req preq needed need bedarf benotigt demande demanda besoin behov",
    ),
    (
        Word::Most,
        "max pmax maximum maximal maximale maxima maks peak rated rating nominal nenn alloc allocated spitzen",
    ),
    (
        Word::Mean,
        "mean average avg median mittlere durchschnitt durchschnitts moyenne media gemiddeld gemiddelde snitt",
    ),
    (Word::Profit, "profit reward revenue benefit payoff gewinn erlos umsatz beneficio ingresos winst opbrengst vinst"),
    (
        Word::Price,
        "price prices tariff tarif tarifa tarief rate spot lmp rrp pvpc preis preise prix precio prijs pris hinta elpris",
    ),
    (
        Word::Cost,
        "cost costs fee fees amount paid payment kosten betrag gebuhr cout montant coste importe bedrag kostnad",
    ),
    (Word::Carbon, "carbon co2 co2eq intensity emission emissions ghg moer carbone"),
    (
        Word::Capacity,
        "capacity limit available availability headroom surplus spare kapazitat grenze verfugbar verfugbare uberschuss \
         capacite limite disponible capacidad capaciteit limiet beschikbaar kapasitet kapacitet",
    ),
    (
        Word::Supply,
        "solar pv wind generation generated production produced yield green renewable grid sonne erzeugung ertrag netz \
         solaire generacion produccion opwek productie produksjon produktion tuotanto",
    ),
    (
        Word::Irradiance,
        "irradiance irradiation radiation insolation ghi dni dhi gti strahlung rayonnement radiacion straling",
    ),
    (Word::Meter, "meter counter reading cumulative lifetime odometer zahler zahlerstand index meterstand malerstand"),
    (Word::Unit, "unit units uom einheit unite unidad eenheid enhet"),
    (Word::Currency, "currency wahrung devise moneda valuta"),
    (
        Word::Aside,
        "idle inactivity inactivite non not wait waiting queue delay pause paused suspended overstay blocking slack remaining updated modified \
         changed published issued invoice billing billed eligible timezone tz offset soc battery saved savings \
         util utilization efficiency mem memory percent percentage pct factor reactive apparent voltage temperature \
         weekday week month year reason type status code minimum setup warte blockier batterie akku ladestand wochentag \
         attente espera wacht",
    ),
    (
        Word::Filler,
        "of the per check value local raw delivery valid net ac dc electric electricity ev de du la le des del der \
         het strom",
    ),
];
