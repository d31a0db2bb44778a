# Spanish, for "language: es". Model-translated: no Spanish-speaking epidemiologist has reviewed it.
# Traducido por un modelo de lenguaje, sin revisión humana. Corrija cualquier frase en templates/words.yaml de su informe.
# The keys and {placeholders} are those of words.yaml. Numbers such as 100,000 stay as they are there, and take the number_format.
# Follows the English with the digest f6cf8c4ff7ac.

withheld: suprimido
unavailable: "{analysis}: los datos no permiten este gráfico o tabla."
titled: "{analysis}: {title}"
list: "{others} y {last}"
standard: "población estándar {name}, {ages}"
rates_among: tasas en {sex}
date: "{day} de {month} de {year}"
month:
  january: enero
  february: febrero
  march: marzo
  april: abril
  may: mayo
  june: junio
  july: julio
  august: agosto
  september: septiembre
  october: octubre
  november: noviembre
  december: diciembre
sex: {male: hombres, female: mujeres, both: ambos sexos}
ages: {all: todas las edades, some: "{ages} años"}
size: {kilobytes: "{size} kB", megabytes: "{size} MB"}
credit: {source: "Fuente: {source}.", licence: "Licencia: {licence}."}

# Both {events} are masculine plurals, with which other phrases agree.
incidence: {name: Incidencia, events: casos nuevos, heading: Casos, per_year: Casos nuevos al año}
mortality: {name: Mortalidad, events: fallecimientos, heading: Fallecimientos, per_year: Fallecimientos al año}
quantity: {crude: Tasa bruta, asr: Tasa estandarizada}
unit:
  crude: Tasa bruta por 100,000
  asr: Tasa estandarizada por edad por 100,000
  by_age: Tasa por 100,000
axis: {age: Edad, year: Año, cohort: Año de nacimiento, horizon: Años de antelación, lag: Retardo en años, order: Componente}
mark: {future: Proyección, excluded: Excluido, filled: Completado en parte, intervention: Intervención}
direction: {rising: en aumento, falling: en descenso, unclear: dirección incierta, assumed: "se supone sin tendencia"}
grade: {high: alta, moderate: moderada, low: baja, very_low: muy baja, not_tested: no evaluada, none: "no calificada"}
count_category: {"<50": Menos de 50 al año, 50-499: De 50 a 499, 500-4999: "De 500 a 4,999", 5000+: "5,000 o más"}

frame:
  title: Proyecciones de cáncer
  skip: Saltar al contenido
  navigation: Informe
  dark: Colores oscuros
  edition: Edición {edition}
  built: Elaborado con Oncocast {version}
  needs_script: Los gráficos de esta sección necesitan JavaScript.
nav:
  home: Panorama
  site: Localizaciones
  country: Países
  editions: Desde la edición anterior
  comparison: Comparación de métodos
  methods: Métodos y datos
  pages: Más páginas
not_found:
  title: Página no encontrada
  text: Este informe no tiene ninguna página en esa dirección. Puede que perteneciera a una edición anterior.
  link: Ir al panorama

control:
  show: Mostrar
  by: Agrupar por
  method: Método
  methods: Métodos
  compare: Comparar con
  ages: Grupos de edad
  years: Años
  interval: Intervalo
column:
  year: Año
  years: Años
  period: Periodo
  rank: Puesto
  analysis: Análisis
  trend: Evolución de la tasa
  recent_count: Número reciente
  projected_count: Número proyectado
  recent_rate: Tasa reciente
  projected_rate: Tasa proyectada
  count_change: Cambio en el número
  rate_change: Cambio en la tasa
  reliability: Fiabilidad
  confidence: Intervalo de confianza del 95%

key:
  observed: Observado, {when}
  projected: Proyectado, {when}
  range: rango probable de {lower} a {upper}
  extended: "{detail}, con una población extrapolada"
  rate_change: Cambio en la tasa
  error: error del {error} en pruebas retrospectivas
  largest: Mayor número proyectado
  count_in: "{events} al año en {when}"
  unit_in: "{unit}, proyección para {when}"
  most_rising: Mayor aumento de la tasa
  most_falling: Mayor descenso de la tasa
  between: de {then} a {when}
  rates_rising: Tasas que se prevé que aumenten
  some_of: "{count} de {all}"
  other_directions: "En descenso: {falling}. Inciertas: {unclear}."
  expected: error esperado del {expected}; {past}
  not_projected: Sin proyección

home:
  projections: Todas las proyecciones
  table: Cifras recientes y proyectadas de cada análisis
  all_downloads: Todas las tablas, con sus fuentes
  search:
    male: hombre varón varones niños masculino
    female: mujer niñas femenino
    both: personas todos total
    incidence: casos nuevos diagnósticos
    mortality: muertes fallecimientos defunciones
listing:
  projected: "{when}: {lower} a {upper}"
  error: "{error} en las pruebas"
  note: Los números son anuales. Los cambios van de los años recientes al año proyectado que se indica. Los rangos son intervalos de predicción del 95%. Las tasas están estandarizadas por edad, por 100,000. La fiabilidad califica el error esperado en el año proyectado, que figura junto al error medio del método en las pruebas en años pasados.
  extended: "* No se aportó una proyección de población, así que este número se basa en una población extrapolada a partir de sus cambios recientes."
  expected: "{expected} esperado; {past}"

annual:
  messages: Mensajes clave
  incidence: incidencia
  mortality: mortalidad
  caption: "{title}: {subject}"
  view: "{caption} · {unit}"
  as_table: "{title}, en forma de tabla"
  download: Descargar esta tabla (CSV)
  control: {measure: Medida, sex: Sexo, ages: Edades, years: Años}
  export:
    lower: "{column}, límite inferior del 95%"
    upper: "{column}, límite superior del 95%"
    percent: "{column} (%)"
    remark: Observación
    caption: Tabla
    notes: Notas
  region: País o región
  other: Otros
  unlisted: No incluidos arriba
  change: Cambio
  count_change: Cambio en el número desde {then}
  rate_change: Cambio en la tasa desde {then}
  in_number: En el número
  in_rate: En la tasa
  one_in: 1 de cada {count}
  own_year: proyectado para {when}
  own_past: observado en {then}
  own_standard: población estándar {name}
  ages_note: Las cifras corresponden a {ages}.
  standard_note: Las tasas son por 100,000 y están ajustadas a la población estándar {name}.
  rounded: Las cifras están redondeadas, por lo que las filas pueden no sumar el total. Los últimos dígitos de una proyección son inciertos.
  apart: No todos los totales son la suma de sus filas. Pueden haberse contado o proyectado por separado, o abarcar otros años o edades.
  rest_note: La fila anterior al total es el total menos las filas con cifra.
  others_note: Las filas posteriores al total se solapan con las anteriores o no forman parte de él.
  no_total_note: No hay total, porque el informe no declara que estas filas formen uno. Pueden solaparse.
  extended: No se aportó una proyección de población, así que los números se basan en una población extrapolada a partir de sus cambios recientes.
  message:
    trust: rango del 95% de {lower} a {upper}; fiabilidad {grade}
    count: "{subject}: se proyectan alrededor de {count} {events} al año para {when} ({trust})."
    against: Es un cambio de {change} respecto a los {before} al año observados en {then}.
    extended: No se aportó una proyección de población, así que la población se extrapoló.
    rate: "{subject}: la tasa de {measure} proyectada para {when} es de alrededor de {rate} por 100,000, con la población estándar {standard} ({trust})."
    rate_before: Era de {before} en {then}.
    none: "{subject}: no hay proyección de {measure} que mostrar para {when}."
    leading: "{subject}: las localizaciones con más {events} al año en {when} son {sites}."
    site: "{site} (alrededor de {count}; {trust})"
    no_page: sin rango ni fiabilidad, porque no se analiza por separado
    changes: "{subject}: de {then} a {when}, entre {count} localizaciones, la tasa estandarizada de {measure} {rising}, y {falling}."
    rising: probablemente tendrá su mayor aumento en {site} ({change}; {trust})
    falling: probablemente tendrá su mayor descenso en {site} ({change}; {trust})
    none_rising: no aumenta claramente en ninguna
    none_falling: no desciende claramente en ninguna
    difference: "{subject}: los {events} al año cambian en alrededor de {count} de {then} a {when} ({trust})."
    key_change: Cambio en los {events} de {then} a {when}
    no_site_total: Este informe no tiene un total de sus localizaciones. Como pueden solaparse, no se suman ni se dan proporciones.
    no_country_total: Este informe no tiene un total de sus países o regiones, así que no se suman. Cada uno tiene sus tablas en su propia página.
    rate_assumed: "{subject}: no se proyecta ninguna tendencia de la tasa de {measure}. Se supone que será de alrededor de {rate} por 100,000 en {when}, con la población estándar {standard} ({trust})."
  leading:
    title: Las localizaciones más frecuentes
    sheet: Localizaciones más frecuentes
    caption: Localizaciones con más {events} proyectados, {when}
    share: Proporción del total
    label: "{site} ({share})"
    rest: Todas las demás localizaciones
    note: Las proporciones son respecto a «{total}».
    unranked: "Sin puesto, por falta de una cifra para estos años y edades: {sites}."
  sites:
    title: Números y tasas por localización
    sheet: Por localización
    table: Proyección de {measures} por localización, {when}
  drivers:
    title: Riesgo, envejecimiento y crecimiento
    sheet: Causas del cambio
    caption: Cambio proyectado en los {events} al año por componente, de {then} a {when}
    causes: Cambio debido a
    unit: Porcentaje del número observado
  sites_by_age:
    title: Números por edad
    sheet: Localizaciones por edad
    table: "{events} al año por localización y edad, {then} y {when}"
  risk:
    title: Riesgo hasta los 74 años
    sheet: Riesgo hasta los 74 años
    incidence: Riesgo proyectado de un diagnóstico hasta los 74 años, {when}
    mortality: Riesgo proyectado de morir por cada cáncer hasta los 74 años, {when}
    percent: Riesgo
    people: Como 1 de cada N
  avoided:
    title: Muertes evitadas
    sheet: Evitadas por localización
    table: Muertes evitadas desde el máximo de la tasa estandarizada, hasta {when}
    peak: Máximo
    observed: Evitadas hasta {then}
    projected: Proyectadas desde entonces hasta {when}
    all: Evitadas en total
    note: >-
      Las muertes evitadas son las esperadas si las tasas por edad hubieran seguido como en el año del máximo, menos las observadas y proyectadas.
      Un número negativo es un exceso. Cada fila tiene su propio máximo, por lo que las filas no se suman, y un guion indica que la tasa no ha pasado
      por ninguno. En letra pequeña figura el intervalo de predicción del 95%, que toma como exactas las tasas del máximo. Con pocas muertes, el azar
      eleva el máximo y exagera la cifra.
    first: "* Los datos empiezan aquí, por lo que el verdadero máximo puede ser anterior."
    gaps: † No se cuentan los años excluidos o incompletos.
  avoided_regions: {title: Muertes evitadas por país o región, sheet: Evitadas por región}
  regions:
    title: Por país o región
    sheet: Por región
    table: "{measure} por país o región, {then} y {when}"
    note: El cambio se mide desde las últimas cifras observadas, que varían por azar.
  sites_by_region:
    title: Localizaciones por país o región
    sheet: Localizaciones por región
    projected: "{events} proyectados al año por localización y país o región, {when}"
    observed: "{events} observados al año por localización y país o región, {when}"
    note: Los intervalos de las proyecciones están en el archivo CSV y en el libro de cálculo.

group:
  kind_site: Localización
  kind_country: País
  intro_site: Elija una localización para comparar sus tendencias y proyecciones entre países.
  intro_country: Elija un país para comparar sus tendencias y proyecciones entre localizaciones.
  member_of_site: País
  member_of_country: Localización
  choose_of_site: Países
  choose_of_country: Localizaciones
  all_of_site: "{name}: comparación de países"
  all_of_country: "{name}: comparación de localizaciones"
  one_analysis: 1 análisis
  analyses: "{count} análisis"
  trends: Tendencias y proyecciones
  trends_note: Las líneas continuas son valores observados, y las de trazos cortos, proyectados.
  ranking: Orden según la proyección
  recent: Observado, años recientes
  highest: El gráfico muestra los {count} valores más altos, y la tabla de abajo, todos.
  years_differ: Las series terminan en años distintos, que figuran en la tabla, por lo que el orden es solo orientativo.
  table: Clasificación, con cifras recientes y proyectadas
  rank: Puesto {rank} de {all}

map:
  title: "{subject}: mapas para {when}"
  rate: Tasa proyectada, {when}
  change: Cambio proyectado, de {then} a {when}
  change_from_own: Cambio proyectado, de los años recientes a {when}
  change_unit: Cambio en la tasa estandarizada por edad
  label: "Mapa: {title}. Sus cifras están en la tabla."
  class: De {lower} a menos de {upper}
  large_fall: Baja un {large} o más
  fall: Baja del {small} al {most}
  level: Cambia menos del {small}
  rise: Sube del {small} al {most}
  large_rise: Sube un {large} o más
  no_data: Sin datos
  reading: "{name}: {figure}"
  with_interval: "{value} (intervalo del 95%: {interval})"
  table: Tasas estandarizadas por edad por 100,000, recientes y proyectadas para {when}
  place: País o región
  not_drawn: No figura en el mapa
  intervals: Debajo de cada cifra proyectada figura su intervalo del 95%.
  unmatched_heading: "No figuran en el mapa, porque ningún contorno tiene ese nombre:"
  unmatched: "{name} (nombres más parecidos: {nearest})"
  sums: "No se dibujan, porque son sumas de otros lugares: {names}."
  crowded: "No se dibujan, porque se taparían entre sí: {names}."
  "off": "No figuran en el mapa: {names}."
  stands_for: "{name} abarca solo una parte de {country}, que se colorea por completo."
  common_year: Las series se proyectan hasta años distintos. Los mapas muestran {when} para todas.
  dots: Un punto representa un lugar demasiado pequeño para verse o que no tiene contorno propio.
  caution: Los colores muestran la proyección central, y lugares de clases distintas pueden tener intervalos que se solapan.
  natural_earth: "Límites: Natural Earth. No implican juicio alguno sobre la condición de ningún territorio."
  credit: "Límites: {credit}."
  too_few: No hay mapa, porque se pueden dibujar menos de dos lugares.
  unavailable: "{site}: no hay mapa de estas cifras."

section:
  contents: En esta página
  related: Véase también
  summary: En resumen
  projection: La proyección en cifras
  parts: De qué se compone
  ages: Edad y cohorte de nacimiento
  trend: Cómo ha cambiado la tasa
  change: A qué se debe el cambio
  accuracy: Hasta qué punto es fiable
  details: Para especialistas
  diagnostics: Diagnóstico de los modelos
  fits: Qué hizo cada método
  notes: Notas sobre los datos

summary:
  count: Se proyectan alrededor de {count} {events} al año para {when}.
  count_compared: Se proyectan alrededor de {count} {events} al año para {when}, frente a {before} al año en {then}.
  range: Es muy probable que el número esté entre {lower} y {upper} (intervalo de predicción del 95%).
  rate: Se proyecta una tasa estandarizada por edad de alrededor de {rate} por 100,000 en {when} ({lower} a {upper}).
  rate_rising: Es probable que la tasa estandarizada por edad aumente, de {before} por 100,000 en {then} a alrededor de {rate} en {when} ({lower} a {upper}).
  rate_falling: Es probable que la tasa estandarizada por edad descienda, de {before} por 100,000 en {then} a alrededor de {rate} en {when} ({lower} a {upper}).
  rate_unclear: "No está claro si la tasa estandarizada por edad aumentará o descenderá: era de {before} por 100,000 en {then}, y se proyecta en alrededor de {rate} en {when} ({lower} a {upper})."
  split: En el cambio de los {events} al año, el envejecimiento de la población {ageing}, la variación de su tamaño {growth}, y el cambio en el riesgo {risk}.
  adds: añade alrededor de {count}
  removes: resta alrededor de {count}
  no_effect: apenas influye
  reliability: "La fiabilidad es {grade}: cabe esperar que la proyección para {when} se desvíe alrededor de un {expected}. Al probarlo en años pasados, con hasta {years} años de antelación, este método tuvo un error medio del {error}."
  not_tested: La proyección no pudo probarse en suficientes años pasados, por lo que se desconoce su fiabilidad.
  count_assumed: Esta proyección supone que el número de {events} se mantiene, lo cual no es un hallazgo. La tasa estandarizada por edad sería entonces de alrededor de {rate} por 100,000 en {when} ({lower} a {upper}).
  rate_assumed: Esta proyección supone que las tasas se mantienen, lo cual no es un hallazgo. La tasa estandarizada por edad sería entonces de alrededor de {rate} por 100,000 en {when} ({lower} a {upper}).
  record: Al probarlo en años pasados, con hasta {years} años de antelación, este método tuvo un error medio del {error}.
  split_assumed: En el cambio de los {events} al año, el envejecimiento de la población {ageing}, y la variación de su tamaño {growth}. No se proyecta ninguna tendencia del riesgo.
  ungraded:
    few_cases: No hay grado de fiabilidad, porque se proyectan tan pocos {events} que un error porcentual no tiene sentido.
    no_cases: No hubo {events} en {then}, así que no hay tendencia que proyectar ni grado de fiabilidad.
    short_test: No hay grado de fiabilidad, porque {when} está a {years} años vista, y las pruebas en esta serie fueron demasiado cortas para ese plazo.
    too_far: No hay grado de fiabilidad, porque {when} está a {years} años vista, y los grados no se han comprobado a tan largo plazo.
caution:
  no_projection: Ningún método dio una proyección para esta serie. Los motivos están en «Qué hizo cada método».
  passed_over: Se muestra el método {method}, porque el método {usual} no dio ninguna proyección ({reason}).
  method: "{method}: {reason}."
  short_end: El recuento de {when} está muy por debajo de los anteriores y puede estar incompleto. En ese caso, la proyección puede ser demasiado baja.
  poor_coverage: En las pruebas en años pasados, solo el {share} de los resultados quedó dentro del intervalo del 95% de este método, así que el rango de abajo puede ser demasiado estrecho.
  beyond_tested: Las cifras de los años posteriores a {year} están a más de {years} años vista, más allá de donde se han comprobado los intervalos. Pueden desviarse mucho más de lo que sugieren sus rangos.
  population_group_step: La población de {ages} da un salto del {size} de {before} a {when}, más de lo que explica su tendencia. Puede que la proyección de población no tenga la misma base que la población observada.
  population_step: La población da un salto del {size} de {before} a {when}, más de lo que explica su tendencia. Puede que la proyección de población no tenga la misma base que la población observada.
  step_effect: El salto por sí solo cambia en un {size} los {events} proyectados para {when}, y se atribuye al envejecimiento o al tamaño de la población aunque puede no ser ninguna de las dos cosas.

projection:
  chart: Tendencia y proyección
  chart_observed: Tendencia observada
  table: "Proyección del método principal: {method}"
  intervals: Los intervalos deberían contener la cifra que se observará cuatro de cada cinco veces (80%) y 19 de cada 20 (95%).
  by_age: Descargar las proyecciones por edad de todos los métodos (CSV)
answers:
  targets: Cifras principales
  figure: Cifra
  cumulative: Total acumulado de {events} desde {year}
  risk: Riesgo hasta los 74 años
  risk_from: Riesgo de los {age} a los 74 años
  risk_note: El riesgo es el riesgo acumulado de una persona que vive esas edades con las tasas del año y no muere por otra causa.
  age_groups: Proyección de {events} por grupo de edad
  other_ages: Otras edades
  change_from: El cambio se mide desde {then}.
  intervals: En letra pequeña figura el intervalo de predicción del 95%.
  rounded: Las partes suman exactamente sus totales antes de redondearse. Los últimos dígitos se dan por ese motivo, y son inciertos.
  divided: Los datos no dividen las edades {ages}, así que su población y sus {events} se reparten según curvas suaves que pasan por las edades vecinas.
parts:
  adds_up: Esta proyección es la suma de las de sus partes, en cada año y grupo de edad. Su intervalo tiene en cuenta los errores que comparten.
  above: "El método {method} ajusta este total como una sola serie. Para {when} da {count} {events}, un {gap} más que los {parts} que da para el conjunto de las partes."
  below: "El método {method} ajusta este total como una sola serie. Para {when} da {count} {events}, un {gap} menos que los {parts} que da para el conjunto de las partes."
  level: "El método {method} ajusta este total como una sola serie. Para {when} da {count} {events}, casi lo mismo que para el conjunto de las partes."
  mismatch: La proyección es la suma de las de sus partes, aunque {reason}. Los casos de sexo desconocido, si los hay, están en las cifras observadas y no en la proyección.
  apart: El método {method} ajusta este total como una sola serie, por lo que puede no coincidir con la suma de sus partes.
  obstacle: El método {method} ajusta este total como una sola serie, que puede no coincidir con la suma de sus partes, porque {reason}.
  table: Proyección de {events} en {when}, por partes
  part: Parte
  share: Proporción de la suma
  all_sexes: Suma de los sexos
  all_sites: Suma de las localizaciones
  all_countries: Suma de los países o regiones
observed:
  table: Cifras observadas de {events} y tasas
  note: Un guion indica una cifra desconocida.
by_age:
  trends: Tendencias por edad
  trends_note: Las líneas continuas son valores observados, y las discontinuas, proyectados. En escala logarítmica, pendientes iguales son cambios porcentuales iguales.
  cohorts: Tendencias por cohorte de nacimiento
  cohorts_note: Cada línea compara generaciones a la misma edad. Los años se agrupan de cinco en cinco, sin los excluidos.
  curves: Cómo varía la tasa con la edad
  curves_note: Los puntos son valores observados, y las líneas continuas, suavizados. Las discontinuas son proyectados, con su intervalo del 95% sombreado.
  heatmap: Tasas por edad y año
  gaps: Se suprimen las tasas que revelarían un recuento pequeño, lo que deja huecos.
  table: Tabla de {events} y tasas por edad
trend:
  rising: De {from} a {to}, la tasa estandarizada por edad aumentó un {change} al año.
  falling: De {from} a {to}, la tasa estandarizada por edad descendió un {change} al año.
  unclear: De {from} a {to}, la tasa estandarizada por edad no mostró un aumento ni un descenso claros.
  none: "No hay análisis de puntos de cambio de esta serie: {reason}."
  chart: Análisis de puntos de cambio
  segment: "{years}: {change} al año"
  table: Cambio anual de la tasa estandarizada por edad
  change: Porcentaje de cambio anual
  apc: Segmento (PCA)
  aapc: Media de los segmentos (PCAM)
  eapc: Tendencia log-lineal (PCAE)
  note: Cuando un intervalo incluye el cero, los datos no muestran un aumento ni un descenso claros. Con pocos casos, un cambio real puede pasar inadvertido.
  fit: "El ajuste: {detail}."
change:
  intro: El número puede cambiar porque la población envejece, porque crece o disminuye, o porque cambia el riesgo a cada edad.
  chart: Cambio en los {events} de {then} a {when}
  table: Del número reciente al proyectado
  cause: Parte
  ageing: Envejecimiento
  growth: Tamaño de la población
  risk: Riesgo
  total: Cambio total
  share: Proporción del número reciente
  note: Primero se cambia el tamaño, luego la estructura por edad y después el riesgo. Las partes están redondeadas y pueden no sumar el total; la del riesgo es la más incierta.
  risk_assumed: Riesgo (supuesto)
accuracy:
  unscored: "Los errores pasados y la calificación excluyen los años evaluados cuyas cifras se suprimen (años: {count}). Los errores son mayores cuando los recuentos son pequeños, por lo que los verdaderos pueden ser mucho mayores."
  unscored_rates: "Los errores pasados de la tasa estandarizada excluyen los años evaluados en que esta se suprime (años: {count}) y pueden ser demasiado bajos."
  intro: Cada método se ajustó de nuevo a los datos hasta {origins}, y sus proyecciones se compararon con lo que ocurrió después. Estas pruebas usan la población que luego se observó, por lo que no incluyen el error de proyectarla.
  not_tested: Los métodos no se probaron en esta serie, por lo que se desconoce su exactitud en ella.
  table: Error medio de las proyecciones pasadas (DRAM)
  years_ahead: Años {years}
  within: Resultados dentro del
  headline: Método principal
  all_methods: Mostrar los {count} métodos
  shading: Un error del 10% significa que la proyección se desvió una décima parte de media. ✓ señala una proyección fiable, con menos del 5%. El sombreado se intensifica en el 10% y el 20%, y el menor valor de cada columna va en negrita.
  partial: † No se evaluó en todas las pruebas, por lo que no es comparable con los demás.
  untested: "Métodos omitidos porque no pudieron probarse: {count}."
  luck: El método que mejor acertó el pasado de una serie a menudo no es el que mejor acierta su futuro, así que el principal no se elige de ese modo.
  chart: Las proyecciones pasadas frente a lo que ocurrió
  chart_note: Cada proyección usó solo los datos hasta el año en que comienza.
  from: desde {origin}
  left_out: Estas cifras proceden de {common} de las {all} pruebas. Las demás se omiten para comparar los métodos clasificados en las mismas pruebas.
  own: En todas sus pruebas
  own_tests: "Pruebas: {count}"
  own_note: «En todas sus pruebas» no omite ninguna, por lo que puede basarse en pruebas distintas para cada método.
  few_cases: Sin apenas {events}, los errores porcentuales dicen poco de un método.
diagnostics:
  effects: Efectos de edad, periodo y cohorte, y deriva por edad
  effects_note: Proceden de un modelo edad-periodo-cohorte de los datos históricos, y no del método principal.
  methods: Cómo se ajustaron los métodos
  left_out: Se omiten algunos diagnósticos de los métodos menos destacados, para aligerar la página.
fit:
  skipped: "Sin proyección, porque el método se omitió: {reason}."
  failed: "Sin proyección, porque el método falló: {reason}."
  test_skipped: "La prueba desde {origin} se omitió: {reason}."
  test_failed: "La prueba desde {origin} falló: {reason}."
  test_caution: "La prueba desde {origin}: {reason}."
notes:
  standard: Las tasas están ajustadas a la {standard}.
  interpolated: La población futura se interpola entre los años para los que se aportó.
  extended: No se aportó una proyección de población para {years}, así que la población se extrapola con razones de cambio de cohorte. Los intervalos de los recuentos incluyen el error habitual de esa extrapolación.
  one_sex: Los datos solo tienen este cáncer en {sex}. Se cuenta en las cifras de ambos sexos, y aquí las tasas son por 100,000 {sex}.
  both_sexes: Las tasas son por 100,000 personas de ambos sexos, también en las localizaciones propias de un solo sexo.
  filled: Las cifras de {country} para {years} se han completado en parte, pues un miembro sin datos aporta los de su año más cercano.
  partly_observed: Algunas partes de esta suma tienen datos de {years}, y el modelo combinado toma sus recuentos en lugar de una proyección.
  projects_counts: El método {method} prolonga los propios recuentos, por lo que la población futura no los cambia.
  rates_only: Los datos son tasas sin población, por lo que no hay recuentos, tasas brutas ni intervalos de confianza.
  excluded: "Se muestran, pero se excluyen de los ajustes y de la evaluación: {years}."
  revision: Desde {year}, las causas se codificaron con la {name}.
  interventions: El nivel de las tasas puede haber cambiado en {years}, lo que se señala como una intervención.
  withheld: Se suprimen los recuentos menores de {threshold} y toda cifra que pudiera revelar uno. Las tasas estandarizadas se redondean por el mismo motivo.
  headline_only: Los gráficos y las descargas solo incluyen el método principal. Los demás también se aplicaron, y figuran en la tabla de exactitud.
  idle_interventions: La intervención de {years} es posterior a los años ajustados, y no afecta a la proyección.

edition:
  intro: Cómo resultaron las proyecciones de la edición anterior frente a los datos nuevos, y cuánto se ha revisado cada una.
  fared: "Las proyecciones de la edición anterior tuvieron un error medio del {error} (cifras comprobadas: {count})."
  covered: El {share} de los resultados quedó dentro del intervalo del 95% que se publicó.
  nothing_new: Ninguna proyección de la edición anterior puede comprobarse todavía con datos nuevos.
  method: "El método principal de la edición anterior fue: {method}."
  method_assumed: "El archivo de la edición anterior no indica su método principal, así que se muestra este: {method}."
  method_changed: "Parte de la revisión se debe a un cambio de método, que ahora es: {method}."
  chart: La proyección de la edición anterior y la de esta
  outcomes_title: Cómo resultaron las proyecciones
  revisions_title: Cuánto se revisaron
  outcomes: La edición anterior frente a lo que ocurrió
  revisions: La edición anterior frente a esta
  now: Esta edición
  error: Error
  within: Dentro del intervalo del 95%
  revised: Revisión
  "yes": Sí
  "no": "No"
  latest_note: Cada fila es el último año que puede compararse, con su intervalo del 95% en letra pequeña. La página de cada análisis tiene todos los años.
  uncompared:
    title: Lo que no se pudo comparar
    table: Análisis de ambas ediciones que no se pudieron comparar
    count: "Análisis que no se pudieron comparar y que no entran en estas cifras: {count}."
    reason: Motivo
    other_ages: Las edades son distintas.
    other_standard: La población estándar es distinta.
    other_periods: Las ediciones no tienen ningún año ni periodo en común.
    withheld: Las cifras se suprimen porque podrían revelar un recuento pequeño.
    no_figures: Una de las ediciones carece de las cifras.
  new: Análisis nuevos en esta edición ({count})
  dropped: Análisis que ya no se publican ({count})

comparison:
  intro: Cada método proyectó años que ya se han observado, usando solo los datos anteriores a ellos. Esta página muestra cuánto se acercó cada uno.
  not_tested: No pudo probarse ningún método con estos datos, porque las series son demasiado cortas o las pruebas están desactivadas.
  tested: "Métodos comparados: {methods}. Series: {series}. Pruebas, cada una de una serie desde un año pasado: {tests}."
  best: El método {method} fue el que más se acercó, con un error medio del {error} a lo largo de {years} años.
  headline: El método principal, {method}, ocupa el puesto {rank}. Su error medio fue del {error} a lo largo de {years} años, y el {coverage} de los resultados quedó dentro de su intervalo del 95%.
  headline_best: El método principal, {method}, fue el que más se acercó. Su error medio fue del {error} a lo largo de {years} años, y el {coverage} de los resultados quedó dentro de su intervalo del 95%.
  headline_partial: El método principal, {method}, tuvo un error del {error}. Le faltan algunas pruebas, por lo que no tiene puesto.
  counts: Casos o fallecimientos
  ranking: Qué métodos se acercaron más
  groups: Dónde acertaron y dónde no
  by_site: Localización
  by_country: País
  by_sex: Sexo
  by_count: Recuento anual
  group_table: "Error medio (DRAM) · {by} · {quantity} · {years}"
  tests: Número de pruebas
  errors: Cómo crece y varía el error
  error_unit: Error medio (DRAM)
  horizon: Error según los años de antelación
  horizon_note: Cada punto corresponde solo a ese año.
  boxes: Cómo varía el error entre pruebas
  boxes_note: Cada caja contiene la mitad central de las pruebas, y su línea es la mediana. No se dibujan los errores extremos más allá de los bigotes.
  intervals: ¿Se cumplen los intervalos?
  coverage: Cobertura según los años de antelación
  coverage_unit: Proporción de resultados dentro del intervalo del {level}%
  coverage_note: Por debajo de la línea discontinua, los intervalos fueron demasiado estrechos. Por encima, más anchos de lo necesario.
  ideal: Ideal
  pit: Dónde quedaron los resultados en la predicción (histograma PIT)
  pit_unit: Proporción de resultados
  pit_axis: Décima parte de la distribución predictiva, desde la más baja
  pit_note: Lo ideal son barras iguales. Una forma de U indica intervalos demasiado estrechos, y una pendiente, proyecciones demasiado altas o bajas.
  own_error: Su error medio en todas las pruebas que completó ({count}), incluidas las que aquí se omiten, fue del {error}.
  series_left_out: "Series omitidas por completo: {count} de {all}."
  tests_note: Cada columna recoge las pruebas que completaron todos sus métodos clasificados, así que puede incluir pruebas que las cifras globales omiten.
box: {lower_whisker: Bigote inferior, lower_quartile: Primer cuartil, median: Mediana, upper_quartile: Tercer cuartil, upper_whisker: Bigote superior}
five_years:
  title: ¿Superan las diferencias al azar?
  noise_floor: "{years}: el azar por sí solo dejaría un error mediano del {error} en el total quinquenal, aunque se conocieran las tasas verdaderas. No cabe esperar que ningún método baje de este error irreducible."
  friedman_differ: Según la prueba de Friedman, los métodos difieren más de lo que explica el azar (χ² {statistic}, {df} grados de libertad, {blocks} bloques, valor p {p}).
  friedman_alike: Según la prueba de Friedman, los métodos no difieren más de lo que explica el azar (χ² {statistic}, {df} grados de libertad, {blocks} bloques, valor p {p}).
  friedman_none: No hay suficientes métodos o pruebas para aplicar la prueba de Friedman.
  table: "Error en el total quinquenal · {years}"
  median: Error mediano
  too_high: Proporción de sobrestimaciones
  age_error: Error mediano por edad, en casos
  mean_rank: Puesto medio
  wins: Mejor / peor que el principal
  p: Valor p ajustado
  note: El valor p es el de la prueba de Friedman entre un método y el principal, ajustado para todos los pares por el método de Holm.
  correlations: ¿Acertaron siempre los mismos métodos?
  correlations_note: Correlaciones, con intervalos de confianza del 95%, de los errores medianos de los métodos entre un año de partida y el siguiente. Cerca de 1, acertaron los mismos métodos.
  origins: Pruebas desde
  of_totals: Totales
  of_ages: Grupos de edad
scores:
  title: Para especialistas
  table: Sesgo, reglas de puntuación propias y error por grupo de edad
  totals: "Todas las edades · {years}"
  by_age: Media de los grupos de edad · Año {year}
  bias: Sesgo
  crps: CRPS
  interval_score: Puntuación del intervalo del 95%
  coverage: Cobertura del 95%
  sd: DE predictiva
  log_mse: ECM del logaritmo de las tasas
  note: El sesgo es (observado − predicho) / observado, así que es negativo cuando las proyecciones fueron altas. El CRPS y la puntuación del intervalo son proporciones del nivel reciente, y cuanto más bajos, mejor.
  completion: Pruebas que completó cada método
  completion_note: Un método se omite cuando no es aplicable, y falla cuando se interrumpe o da una cifra absurda.
  completed: Completadas
  skipped: Omitidas
  failed: Fallidas
  not_run: No solicitadas

methods:
  intro: Cómo se hicieron las proyecciones, qué significan los términos y de dónde proceden los datos.
  approach: Cómo se hacen las proyecciones
  approach_rates: Una proyección prolonga el pasado. Cada método busca un patrón en cómo ha variado el cáncer con la edad, el año o la generación, y lo extiende al futuro. Las tasas se convierten en números con la población futura.
  approach_intervals: Cada proyección tiene un intervalo de predicción para la cifra que se observará. Incluye el error de la tendencia ajustada, la variación futura y el azar.
  approach_tests: Cada método se prueba también con el pasado. Se ajusta a los datos hasta un año anterior, y su proyección se compara con lo que ocurrió después. El grado de fiabilidad se basa en estas pruebas y en la amplitud del intervalo.
  approach_limits: Ninguna proyección puede prever un nuevo programa de cribado, tratamiento o modo de registrar los casos. Los intervalos de los recuentos incluyen el error de una población que hubo que extrapolar, pero no el de una proyección de población aportada.
  methods: Los métodos
  headlines: Las cifras principales proceden de lo siguiente.
  others: Los demás métodos, que se aplican para comparar ({count})
  reference: "Referencia: {reference}"
  references: Referencias
  glossary: Glosario
  sources: Fuentes
  reproduce: Este informe se elaboró con Oncocast {version} y la semilla aleatoria {seed}. Los mismos archivos, ajustes y versión dan el mismo informe. Los textos en español de Oncocast fueron traducidos por un modelo de lenguaje.
  downloads: Descargar los datos
  downloads_intro: Las proyecciones por edad están en la página de cada análisis. Cada gráfico puede guardarse también como datos o como imagen.
  cite: Cómo citar
  cite_sources: Cite también las fuentes de los datos.
method:
  ensemble:
    name: Modelo combinado
    summary: Un modelo bayesiano de edad-periodo-cohorte con tendencias amortiguadas, ajustado a cada serie y combinado de modo que los sexos, las localizaciones y las regiones sumen sus totales.
    source: Oncocast
  lexis:
    name: Superficie de Lexis
    summary: Un modelo bayesiano de edad-periodo-cohorte cuyas tendencias se amortiguan con el tiempo. Un salto brusco se toma como un nuevo nivel, no como una tendencia.
    source: Oncocast
  present-rates:
    name: Tasas actuales
    summary: Cada edad mantiene su tasa de los últimos cinco años, así que solo cambia la población.
    source: Møller et al. 2003, método E0
  naive-counts:
    name: Recuentos actuales
    summary: Cada edad mantiene su recuento anual de los últimos cinco años, cambie o no la población.
    source: Møller et al. 2003, método E1
  nordpred:
    name: Nordpred
    summary: Sigue a cada cohorte de nacimiento a medida que envejece, y prolonga la tendencia común atenuándola.
    source: Møller et al. 2003, método B5, como en el paquete de R nordpred 1.1
  canproj:
    name: Canproj
    summary: Elige entre modelos de cohorte, de tendencia y de promedio mediante una serie de pruebas de significación.
    source: El paquete de R canproj
  joinpoint-identity:
    name: Puntos de cambio, lineal
    summary: Prolonga como una recta la última tendencia de los recuentos de cada grupo de edad.
    source: Carioli, tesis doctoral
  joinpoint-log:
    name: Puntos de cambio, log-lineal
    summary: Prolonga con un porcentaje anual constante la última tendencia de los recuentos de cada grupo de edad.
    source: Carioli, tesis doctoral
  joinpoint-power5:
    name: Puntos de cambio, raíz quinta
    summary: Prolonga la última tendencia de los recuentos de cada grupo de edad como una recta en su raíz quinta.
    source: Carioli, tesis doctoral
  joinpoint-sqrt:
    name: Puntos de cambio, raíz cuadrada
    summary: Prolonga la última tendencia de los recuentos de cada grupo de edad como una recta en su raíz cuadrada.
    source: Carioli, tesis doctoral
  joinpoint-hybrid:
    name: Puntos de cambio, híbrido
    summary: Toma para cada grupo de edad, de las cuatro curvas de puntos de cambio, la que mejor se ajusta a su última tendencia.
    source: Carioli, tesis doctoral
  joinpoint-average:
    name: Puntos de cambio, promedio
    summary: Toma la media de las cuatro curvas de puntos de cambio.
    source: Carioli, tesis doctoral
  apc-log:
    name: EPC, enlace logarítmico
    summary: El modelo edad-periodo-cohorte clásico, cuya tendencia es un porcentaje constante.
    source: Møller et al. 2003, método A0
  apc-plugin:
    name: EPC, aumento lineal
    summary: El modelo edad-periodo-cohorte clásico, en el que una tendencia ascendente se prolonga como una recta.
    source: Møller et al. 2003, método A1
  power5:
    name: Potencia 5
    summary: Un modelo edad-periodo-cohorte de la raíz quinta de la tasa, cuya tendencia se reduce a la mitad a los diez años.
    source: Møller et al. 2003, método B0
  power5-full-drift:
    name: Potencia 5, deriva completa
    summary: El modelo de potencia 5 sin recortar nunca su tendencia.
    source: Møller et al. 2003, método B1
  power5-age-drift:
    name: Potencia 5, edad y deriva
    summary: El modelo de potencia 5 con una sola tendencia para todas las edades, y sin efectos de periodo ni de cohorte.
    source: Møller et al. 2003, método B2
  power2:
    name: Potencia 2
    summary: Un modelo edad-periodo-cohorte de la raíz cuadrada de la tasa, cuya tendencia se reduce a la mitad a los diez años.
    source: Møller et al. 2003, método B3
  power5-weighted:
    name: Potencia 5, ponderado
    summary: El modelo de potencia 5 con más peso en los periodos recientes.
    source: Møller et al. 2003, método B4
  power5-recent:
    name: Potencia 5, pendiente reciente
    summary: El modelo de potencia 5, que prolonga la pendiente de los últimos diez años si la tendencia se ha curvado.
    source: Møller et al. 2003, método B5
  short-base:
    name: Base corta
    summary: Prolonga la tendencia de las tasas de los últimos 11 años, como una recta si sube y con un porcentaje constante si baja.
    source: Møller et al. 2003, método C0
  short-base-plugin:
    name: Base corta, por sustitución
    summary: Estima la tendencia porcentual de las tasas de los últimos 11 años, y la prolonga como una recta en las edades en que sube.
    source: Møller et al. 2003, método C1
  ac-slope:
    name: Pendiente por edad o cohorte
    summary: Prolonga la tendencia de las tasas de los últimos 11 años, dejando que varíe suavemente con la edad o el año de nacimiento.
    source: Møller et al. 2003, método C2
  short-apc:
    name: Edad-periodo-cohorte corto
    summary: Ajusta efectos suaves de periodo y año de nacimiento a los últimos 11 años, y prolonga su tendencia común.
    source: Møller et al. 2003, método D0
  short-apc-16:
    name: Edad-periodo-cohorte corto, 16 años
    summary: Ajusta efectos suaves de periodo y año de nacimiento a los últimos 16 años, u 11 si la tendencia se curva, y prolonga su tendencia común.
    source: Møller et al. 2003, método D1
  last-rates:
    name: Tasas del último año
    summary: Cada edad mantiene la tasa de su último año observado.
    source: Knoll et al. 2020
  last-counts:
    name: Recuentos del último año
    summary: Cada edad mantiene el recuento de su último año observado.
    source: Knoll et al. 2020
  nb-intercept:
    name: Binomial negativa, una sola tasa
    summary: Aplica una misma tasa a todas las edades y años, como referencia para modelos mejores.
    source: Knoll et al. 2020
  nb-age-period:
    name: Binomial negativa, edad por periodo
    summary: Supone que el logaritmo de la tasa es lineal en la edad y en el tiempo, con una tendencia que cambia de forma constante con la edad.
    source: Knoll et al. 2020
  nb-gam:
    name: Binomial negativa, edad suavizada
    summary: Ajusta una curva suave sobre la edad, y prolonga una misma tendencia porcentual para todas las edades.
    source: Knoll et al. 2020
  nb-tensor:
    name: Binomial negativa, superficie suave
    summary: Ajusta una superficie suave sobre la edad y el tiempo, y prolonga la última tendencia porcentual de cada edad.
    source: Knoll et al. 2020
  bapc:
    name: Edad-periodo-cohorte bayesiano
    summary: Prolonga tendencias suaves por año y por año de nacimiento, y permite que ambas se curven tanto como en el pasado.
    source: Knoll et al. 2020, según el paquete de R BAPC
  lee-carter:
    name: Lee-Carter
    summary: Resume las tasas de todas las edades en un índice, y prolonga su cambio medio de toda la serie histórica.
    source: Lee y Carter (1992), como en la tesis de Neira González
  lee-miller:
    name: Lee-Miller
    summary: Prolonga el índice de Lee-Carter, ajustado a la esperanza de vida, desde las últimas tasas observadas.
    source: Lee y Miller (2001), como en la tesis de Neira González
  booth-maindonald-smith:
    name: Booth-Maindonald-Smith
    summary: Prolonga el índice de Lee-Carter a partir del tramo de años recientes en que más se pareció a una recta.
    source: Booth, Maindonald y Smith (2002), como en la tesis de Neira González
  hyndman-ullah:
    name: Hyndman-Ullah
    summary: Suaviza sobre la edad las tasas de cada año, halla las principales formas en que han cambiado esas curvas, y prolonga cada una con un modelo de series temporales.
    source: Hyndman y Ullah 2007
  hyndman-ullah-robust:
    name: Hyndman-Ullah, robusto
    summary: Prolonga los principales cambios de la curva de tasas por edad, y aparta los años atípicos.
    source: Hyndman y Ullah 2007
  hyndman-ullah-weighted:
    name: Hyndman-Ullah, ponderado
    summary: Prolonga los principales cambios de la curva de tasas por edad, con más peso en los años recientes.
    source: Hyndman y Shang 2009
  functional-ets:
    name: Funcional, suavizado exponencial
    summary: Prolonga los principales cambios de la curva de tasas por edad mediante suavizado exponencial, que permite que una tendencia se estabilice.
    source: Erbas, Hyndman y Gertig
  kernel-direct:
    name: Regresión núcleo, directa
    summary: Para cada edad y cada año futuro, promedia las tasas que se dieron ese tiempo después de los años pasados más parecidos al último.
    source: Neira González, tesis de máster
  kernel-recursive:
    name: Regresión núcleo, recursiva
    summary: Para cada edad, promedia las tasas que siguieron a los años pasados más parecidos al último, y lo repite año a año.
    source: Neira González, tesis de máster
  kernel-functional:
    name: Regresión núcleo, funcional
    summary: Promedia, año a año, las curvas completas por edad que siguieron a las curvas pasadas más parecidas a la última.
    source: Neira González, tesis de máster
  asr-arima:
    name: ARIMA de la tasa estandarizada
    summary: Prolonga la tasa estandarizada por edad como una serie temporal, y la reparte entre las edades como en los años recientes.
    source: ARIMA automático de Hyndman y Khandakar
# Each follows "población estándar".
standard_name:
  World (Segi): mundial (Segi)
  truncated World (Segi): mundial truncada (Segi)
  WHO 2000-2025: de la OMS 2000-2025
  WHO 2000-2025 (as printed): de la OMS 2000-2025 (tal como se publicó)
  GBD 2019 world: mundial del GBD 2019
  European 1976: europea de 1976
  European 2013: europea de 2013
  Nordic 2000: nórdica de 2000
  US 2000: de Estados Unidos de 2000
  Canada 1991: de Canadá de 1991
  Canada 2011: de Canadá de 2011
  Canada 2021: de Canadá de 2021
  Australia 2001: de Australia de 2001
  Japan 1985: de Japón de 1985
  Japan 2015: de Japón de 2015
  China 2000: de China de 2000
  report's own: propia del informe
term:
  log: logarítmico
  identity: identidad
  sqrt: raíz cuadrada
  power5: raíz quinta
  normal: normal
  quadratic: cuadrático
  derivative: de la primera derivada
  second-derivative: de la segunda derivada
  fixed: fijo
  knn-global: knn global
  knn-local: knn local
  ICD-7: CIE-7
  ICD-8: CIE-8
  ICD-9: CIE-9
  ICD-10: CIE-10
# Titles stay in the language of their works.
reference:
  Carioli: Carioli G (2017/2018). Cancer mortality data analysis and prediction. Tesis doctoral, Università degli Studi di Milano.
  Neira: Neira González LA. Predicción de tasas de mortalidad por cáncer colorrectal y por cáncer en España. Tesis de máster.
glossary:
  aard:
    name: DRAM
    meaning: Desviación relativa absoluta media (AARD). El tamaño medio del error, como proporción de lo observado.
  apc:
    name: PCA, PCAM y PCAE
    meaning: El porcentaje de cambio anual en un segmento de una tendencia; su media en todos los segmentos; y el estimado con una sola recta.
  asr:
    name: Tasa estandarizada por edad
    meaning: La tasa que tendría una población si sus edades fueran las de una población estándar. Permite comparar el riesgo entre años y lugares, sea cual sea su estructura por edad.
  backtest:
    name: Prueba retrospectiva
    meaning: Una prueba en la que un método usa los datos hasta un año pasado, y su proyección se compara con lo que ocurrió después.
  cohort:
    name: Cohorte de nacimiento
    meaning: Personas nacidas en los mismos años, que comparten hábitos y exposiciones a medida que envejecen.
  confidence_interval:
    name: Intervalo de confianza
    meaning: El rango de tasas o tendencias subyacentes compatibles con lo observado.
  coverage:
    name: Cobertura
    meaning: La proporción de resultados que quedaron dentro de un intervalo de predicción. Para un intervalo del 95% debería acercarse al 95%.
  crps:
    name: CRPS y puntuación del intervalo
    meaning: Puntuaciones que premian una predicción por ser a la vez precisa y acertada. Cuanto más bajas, mejor.
  crude:
    name: Tasa bruta
    meaning: Casos o fallecimientos al año por cada 100,000 personas. Aumenta cuando una población envejece, aunque el riesgo a cada edad no cambie.
  direction:
    name: En aumento, en descenso, dirección incierta
    meaning: Una cifra se considera en aumento o en descenso si su intervalo de predicción del 80% queda por completo por encima o por debajo de su nivel en los años de referencia, desde los que se mide el cambio.
  drift:
    name: Deriva
    meaning: El cambio anual constante de las tasas que comparten el periodo y la cohorte. La deriva local es la de un grupo de edad.
  friedman:
    name: Prueba de Friedman
    meaning: Una prueba de si unos métodos superan a otros más a menudo de lo que explicaría el azar.
  headline:
    name: Método principal
    meaning: El método cuyas cifras encabezan el informe. Se fija de antemano, y no se elige por sus resultados pasados en cada serie.
  incidence:
    name: Incidencia y mortalidad
    meaning: Los casos nuevos de cáncer y los fallecimientos por él.
  joinpoint:
    name: Punto de cambio
    meaning: Un año en el que una tendencia cambia de ritmo o de dirección.
  noise_floor:
    name: Error irreducible
    meaning: El error que dejaría el azar por sí solo si se conocieran las tasas verdaderas.
  pit:
    name: Histograma PIT
    meaning: Transformación integral de probabilidad. Muestra dónde quedaron los resultados en las distribuciones predictivas, y es plano si estas eran correctas.
  prediction_interval:
    name: Intervalo de predicción
    meaning: El rango en el que se espera que quede la cifra futura, 19 de cada 20 veces para un intervalo del 95%. Es el rango probable de las cifras clave.
  reliability:
    name: Fiabilidad
    meaning: Un grado del error que cabe esperar en el año proyectado, según el intervalo de predicción y la prueba retrospectiva. Es alta por debajo del 5%, moderada por debajo del 10%, baja por debajo del 20%, y muy baja en otro caso.

document:
  nav: Informe completo
  word: Descargar para Word
  print: Para obtener un PDF, imprima esta página.
  contents: Índice
  tables: Tablas
  figures: Figuras
  table: Tabla {number}
  figure: Figura {number}
  caption: "{label}. {caption}"
  continued: "{label}, continuación"
  files: "Las figuras como archivos:"
  key_messages: Mensajes clave
  introduction: Introducción
  results: Resultados
  maps: Mapas
  map: "{subject}: {title}"
  analyses: Las proyecciones en detalle
  selection: Este capítulo recoge {count} de las {all} series. Cada serie tiene su propia página en el informe en línea.
  analysis: "{analysis} ({scope})"
  no_projection: Ningún método dio una proyección para esta serie. Su página en el informe en línea explica los motivos.
  observed: Observado en {years}.
  observed_projected: "Observado en {years}, y proyectado para {future} (método principal: {method})."
  comparison: Cada método proyectó años que ya se han observado, usando solo los datos anteriores a ellos.
  standard: Las tasas estandarizadas usan la {standard}.
  standards: "Las tasas se ajustan a estas poblaciones, que difieren entre series: {standards}."
  methods: Métodos
  data_source: "Datos: {source}."
  term: "{name}."
  alt:
    whole: "{title}. {unit}. {figures}."
    line: "{name}: de {first} en {from} a {last} en {to}"
    bar: "{name}: {values}"
    value: "{value} ({name})"
    more: y {count} más
  account:
    only: la serie
    all: las {all} series
    some: "{count} de las {all} series"
    various: años entre {first} y {last}
    data: Datos
    series: El informe abarca {count} series. Una serie es una localización, una población, un sexo y una medida.
    excluded: En {series}, algunos años no se ajustaron ni se evaluaron ({years}).
    rates_only: En {series}, los datos son tasas sin población, por lo que no hay recuentos.
    data_table: Los datos
    dataset: Conjunto de datos
    count: Series
    source: Fuente y archivos
    rates: Tasas, años y poblaciones
    targets: Las proyecciones se presentan para {years}.
    baselines: El cambio se mide desde {years}.
    supplied: Para {series}, la población futura se aportó con los datos.
    interpolated: Para {series}, la población futura se interpoló entre los años aportados.
    extended: Para {series}, ninguna proyección de población llegaba al último año proyectado, así que la población se extrapoló con razones de cambio de cohorte.
    projections: Proyecciones
    leads: "Las cifras de {series} proceden de este método: {method}."
    passed_over: En {series}, el método habitual no dio ninguna proyección, y otro ocupó su lugar.
    unprojected: Ningún método dio una proyección para {series}.
    adding_up: Para {series}, la proyección es la suma de las de sus partes, con un intervalo que tiene en cuenta los errores que comparten.
    fitted_whole: Para {series}, un total se ajustó como una sola serie, y puede no coincidir con la suma de sus partes.
    methods_table: Los métodos aplicados
    summary: Qué hace
    projected: Series proyectadas
    tests: Pruebas en años pasados
    tested: Para {series}, los métodos se ajustaron de nuevo a los datos hasta {origins}, y sus proyecciones se compararon con lo que ocurrió después, con hasta {years} años de antelación.
    grades: "Según estas pruebas y los intervalos de predicción, la fiabilidad de las proyecciones es: {grades}."
    grade: "{grade} en {count} series"
    limits: Limitaciones y reproducibilidad

download:
  workbook: Las tablas principales en un libro de cálculo
  projections: Proyecciones de todos los métodos
  summary: El método principal para cada año, con grupos de edad, riesgo y números acumulados
  change: Cambio proyectado, desglosado por componentes
  rates: Recuentos y tasas observados, también por edad
  trends: Porcentaje de cambio anual estimado (PCAE)
  joinpoints: Segmentos entre puntos de cambio y su media
  backtest: Proyecciones pasadas junto a lo que ocurrió
  accuracy: Puntuaciones de cada análisis
  accuracy_by_year: Puntuaciones de cada análisis, año a año
  accuracy_five_year: Error en los totales quinquenales de cada análisis
  fits: Qué eligió cada método, o por qué se detuvo
  editions: Las cifras de la edición anterior, comprobadas y revisadas
  scenarios: Cada escenario para cada año, con los números evitados
  goals: El cambio anual de las tasas que requiere cada objetivo
  comparison: Puntuaciones de todo el informe
  comparison_aard: Error por sexo, localización, país y recuento
  comparison_by_year: Puntuaciones de todo el informe, año a año
  comparison_five_year: Error en los totales quinquenales de todo el informe
  comparison_pairs: Métodos comparados por pares
  comparison_pit: Histogramas PIT
workbook:
  sheet:
    about: Acerca de
    projections: Proyecciones
    summary: Resumen
    change: Cambio
    rates: Observado
    trends: Tendencias
    joinpoints: Puntos de cambio
    accuracy: Exactitud
    editions: Ediciones
    scenarios: Escenarios
    goals: Objetivos
    comparison: Comparación
  column:
    dataset: conjunto de datos
    country: país
    site: localización
    sex: sexo
    measure: medida
    method: método
    headline: principal
    standard: población estándar
    ages: edades
    age: edad
    year: año
    years: años
    period_years: años del periodo
    from: desde
    to: hasta
    quantity: magnitud
    unit: unidad
    value: valor
    lower80: inferior 80%
    upper80: superior 80%
    lower95: inferior 95%
    upper95: superior 95%
    future_population: población futura
    baseline_years: años de referencia
    baseline_cases: número de referencia
    projected_cases: número proyectado
    baseline_asr: tasa estandarizada de referencia
    projected_asr: tasa estandarizada proyectada
    change: cambio
    risk: riesgo
    ageing: envejecimiento
    growth: crecimiento
    reliability: fiabilidad
    cases: número
    population: población
    excluded: excluido
    withheld: suprimido
    filled: completado
    eapc: PCAE
    statistic: estadístico
    fitted_from: tasa ajustada inicial
    fitted_to: tasa ajustada final
    status: estado
    detail: detalle
    horizon: horizonte
    "n": "n"
    aard: DRAM
    coverage80: cobertura 80%
    coverage95: cobertura 95%
    bias: sesgo
    overestimates: sobrestimaciones
    crps: CRPS
    interval_score80: puntuación del intervalo 80%
    interval_score95: puntuación del intervalo 95%
    scaled_crps: CRPS relativo
    scaled_interval_score80: puntuación relativa del intervalo 80%
    scaled_interval_score95: puntuación relativa del intervalo 95%
    reliable: fiable
    years_withheld: años suprimidos
    completed: completadas
    skipped: omitidas
    failed: fallidas
    not_run: no solicitadas
    scored: evaluadas
    partial: parcial
    previous: anterior
    observed: observado
    error: error
    current_method: método actual
    current: actual
    revision: revisión
    scenario: escenario
    goal: objetivo
    fall: descenso
    expected_error: error esperado
    backtest_aard: DRAM en las pruebas
    backtest_years: años de las pruebas
    ungraded: motivo de la falta de grado
    trend_assumed: tendencia supuesta
  code:
    all: todas
    cases: número
    crude: tasa bruta
    asr: tasa estandarizada
    risk74: riesgo hasta los 74 años
    cumulative: número acumulado
    averted: evitados
    cumulative_averted: evitados acumulados
    baseline_cases: número de referencia
    goal_cases: número objetivo
    annual_change: cambio anual adicional
    annual_change_from_baseline: cambio anual desde la referencia
    yearly_count: número al año
    period_total: total del periodo
    per_100000: por cien mil
    supplied: aportada
    interpolated: interpolada
    extended: extrapolada
    apc: PCA
    aapc: PCAM
    ok: correcto
    skipped: omitido
    failed: fallido
    no_test: sin pruebas
    short_test: pruebas demasiado cortas
    too_far: demasiado lejano
    no_cases: sin casos
    few_cases: pocos casos
  scope: Estas hojas contienen el método principal de cada análisis. Los archivos CSV que acompañan a este libro contienen todos los métodos. Las tasas son por 100,000, el riesgo hasta los 74 años está en porcentaje, y los errores y proporciones son fracciones.
  withheld: Se suprimen los recuentos menores de {threshold} y toda cifra que pudiera revelar uno. Las tasas estandarizadas se redondean por el mismo motivo.

scenario:
  title: Qué pasaría si
  label: Supuesto
  intro: >-
    Un escenario muestra cuál sería la proyección si se cumplieran sus supuestos. No es un pronóstico, y los supuestos
    son de los autores de este informe.
  assumed: Los escenarios son supuestos, no pronósticos.
  all: Escenarios y objetivos de todo el informe
  reference: Proyección
  line: "Escenario: {name}"
  chart: La proyección y los escenarios
  table: Los escenarios junto a la proyección, {ages}
  overview: Los escenarios comparados
  overview_cut: Cada escenario tiene aquí como máximo {count} análisis, y más en su propia tabla.
  largest: Estos son los {count} mayores de {all} análisis. Las descargas los tienen todos.
  by_age: Escenarios por grupo de edad, {when}
  averted_note: Los {events} evitados son los de la proyección menos los del escenario, así que un número negativo significa más {events}.
  summary_note: >-
    Los números evitados son los de la proyección menos los del escenario, así que uno negativo significa más. Los acumulados van del primer año
    proyectado al que se indica. Un total incluye sus partes, por lo que sumar todas las filas contaría algunas dos veces.
  rounded: Los escenarios están redondeados, para no revelar ningún recuento pequeño.
  column:
    number: Número al año
    averted: Evitados al año
    averted_since: Evitados en total, desde {year}
    averted_in_all: Evitados en total
    level: Nivel de exposición
    now: Prevalencia actual
    planned: Prevalencia prevista
    relative_risk: Riesgo relativo
  scope: "Se aplica a: {chosen}."
  in_dataset: conjunto de datos {names}
  at_once: desde {year}
  phased: en pasos iguales desde {year}, y por completo desde {full}
  ratio: Las tasas se multiplican por {ratio}, {when}.
  with_limits: "{ratio} (intervalo de confianza del 95%: {limits})"
  on_top: Desde {year}, las tasas cambian un {change} al año además de la tendencia proyectada.
  the_baseline: los años de referencia
  level: En lugar de seguir la tendencia proyectada, las tasas se mantienen en las de {baseline}.
  in_place: En lugar de seguir la tendencia proyectada, las tasas cambian un {change} al año desde las de {baseline}.
  in_place_from: En lugar de seguir la tendencia proyectada, las tasas se mantienen en las de {baseline}, y desde {year} cambian un {change} al año.
  exposure: "El factor «{name}» cambia según lo previsto {when}. Eso multiplica las tasas por {ratio}, una fracción de impacto potencial del {fraction}, {effect}."
  levels: "{name}: la exposición supuesta ({chosen})"
  exposure_caution: >-
    La proyección ya prolonga los cambios pasados de la exposición, y este escenario se suma a ellos. La parte del cambio previsto
    que habría ocurrido de todos modos se cuenta dos veces.
  population: La población futura es la de {files}, con las mismas tasas a cada edad.
  rates_given: Las tasas derivadas de la referencia se toman como dadas, por lo que su intervalo no incluye la incertidumbre de la tendencia. El del número evitado sí la incluye.
  shared: Este método no suma las partes, así que sus {events} se repartieron entre ellas en proporción a sus propias proyecciones.
  no_rates: No hay tasas, porque solo algunas localizaciones de esta suma tienen la otra población.
  obstacle: "No hay cifras para esta serie: {reason}."
  withheld: Las cifras de esta serie se suprimen, porque podrían revelar un recuento pequeño.
goal:
  title: Qué haría falta
  table: El cambio anual de las tasas que se necesita
  hold: Sin aumento del número
  no_more: no más {events} en {year} que al año en {baseline}, {ages}
  fewer: un {fall} menos de {events} en {year} que al año en {baseline}, {ages}
  from: "{interval}, desde {year}"
  note: >-
    Cualquiera de los dos cambios cumpliría el objetivo, dados el crecimiento y el envejecimiento de la población. El primero es el cambio total de las
    tasas a cada edad, desde la mitad del periodo de referencia. El segundo se suma a la tendencia proyectada; si es positivo, la proyección cumple el objetivo con margen.
  column:
    goal: Objetivo
    baseline: Referencia, al año
    target: Objetivo, al año
    projected: Proyectado, al año
    in_place: Cambio anual desde la referencia
    on_top: Cambio anual además de la tendencia

note:
  verbatim: "{text}"
  name: "{name}"
  sex: "{sex}"
  the_series: la serie
  with_caution: "{detail}; advertencia: {caution}"
  withheld_figure: "[suprimido]"
  counts_unsuited: los recuentos no son adecuados para este método

  needs_counts: necesita recuentos y una población, y los datos solo tienen tasas
  needs_years: necesita {needed} años de datos, y tiene {has}
  needs_periods: necesita {needed} periodos de datos, y tiene {has}
  internal_error: "error interno; por favor, comuníquelo: {cause}"
  all_excluded: todos los años hasta este origen están excluidos
  all_filled: todos los años hasta este origen se completan con recuentos posteriores de un país
  ages_unknown: no se conoce ningún recuento de las edades {ages}; exclúyalas con el ajuste ages
  origin_outside: "no sirve como origen de una prueba: los datos abarcan {years}"
  origin_within_period: "no sirve como origen de una prueba: ningún periodo de los datos termina en este año"
  origin_unscored: "no sirve como origen de una prueba: no puede evaluarse ningún año del horizonte"
  invalid_projection: la proyección tiene un recuento negativo o que no es un número
  invalid_path: la simulación de los intervalos dio un recuento negativo o que no es un número
  implausible_count: "inverosímil: el recuento de {year} es {times} veces el que habría sin tendencia"
  implausible_rate: "inverosímil: la tasa estandarizada de {year} es {times} veces la que habría sin tendencia"
  implausible_fall: "inverosímil: el recuento de {year} cae a {cases}, frente a unos {usual} sin tendencia"
  unstable_count: "inestable: el límite superior del 95% de {year} es {times} veces el recuento sin tendencia"
  unstable_rate: "inestable: el límite superior del 95% de {year} es {times} veces la tasa estandarizada sin tendencia"
  withheld_fit: suprimido, porque revelaría un recuento pequeño
  trend_few_cases: hay muy pocos casos, pues {zero} de las {known} tasas son cero
  trend_needs_rates: necesita {needed} tasas, y tiene {has}
  trend_excluded: "años omitidos por estar excluidos: {years}"
  trend_incomplete: "años omitidos por estar incompletos: {years}"
  trend_zero: "años omitidos por ser cero: {years}"
  trend_too_high: las tasas iguales a cero no pueden ajustarse, así que cerca de ellas la tendencia queda demasiado alta
  trend_weighted: tasas ponderadas por su precisión
  trend_unweighted: tasas con igual peso
  trend_empirical: límites por cuantiles empíricos de {resamples} remuestras
  trend_by_weighted_bic: BIC ponderado
  trend_by_bic: BIC
  trend_by_permutation: prueba de permutaciones ({permutations} permutaciones)
  trend_line_asked: un solo segmento, porque max_joinpoints es 0
  trend_line_few: un solo segmento, porque {rates} tasas no bastan para buscar un punto de cambio
  trend_joinpoint: 1 punto de cambio de un máximo de {most}, elegido por {by}
  trend_joinpoints: "{count} puntos de cambio de un máximo de {most}, elegidos por {by}"

  no_count_known: no se conoce ningún recuento
  lexis_fitted: ajustado a {years}; peso de {weight} en la distribución a priori de varianza alta
  lexis_shift: cambio de nivel del {percent}% en {year}
  lexis_odd_year: valor atípico del {percent}% en {year}
  lexis_steady: peso de {weight} para una tendencia log-lineal del {percent}% anual durante {years} años
  pandemic_allowed: se considera que la pandemia causó un cambio temporal ({changes}), que no se proyecta, a juzgar por {evidence}
  pandemic_slight: se considera que la pandemia alteró los recuentos en menos del {percent}%, a juzgar por {evidence}
  pandemic_year: "{percent}% en {year}"
  pandemic_by_series: esta serie sola
  pandemic_by_registry: esta serie y las demás de su país
  lexis_singular: los recuentos no determinan el modelo
  lexis_needs_rates: solo con tasas necesita {needed} periodos para estimar su varianza, y tiene {has}
  lexis_period: Razón de tasas por año, común a todas las edades
  lexis_cohort: Razón de tasas por año de nacimiento
  lexis_drift: Cambio proyectado por edad, en porcentaje anual

  sum_of_parts: la suma de las proyecciones de {parts} partes
  parts_cautioned: "en {count} de sus partes, como {part}: {said}"
  borrows_from: toma información de {groups}
  of_group: "en el ajuste de {groups}: {said}"
  borrowed: Esta proyección toma información del grupo {groups}, que tiene {members} miembros. Sigue el ajuste de sus datos agrupados, y sus propias tasas se estiman hoy en {ratio} veces las del grupo. Su tendencia de los últimos diez años se contrae hacia la del grupo, con un {percent}% del peso en sus propios datos.
  borrowed_own_fit: Un ajuste de esta serie por sí sola tiene el {percent}% del peso.
  borrowed_also: Toma información del mismo modo de {groups}, y usa la media.
  borrowed_by_parts: Las partes de esta suma toman información de los datos agrupados de {groups}.
  departure_by_year: Razón de tasas respecto a {groups}, por año
  departure_by_age: Última razón de tasas respecto a {groups}, por edad
  nothing_left: el total no deja ningún resto
  not_summed: ajustado como una sola serie y no sumado a partir de sus partes, porque {reason}
  part_unusable: "{part} no puede proyectarse ({reason})"
  part_ages: sus grupos de edad no coinciden con los de la suma
  part_gap: tiene años posteriores, pero le faltan los recuentos de {years}
  parts_differ: contienen el {percent}% de sus últimos casos
  scenario_without_parts: cambia unas partes de esta suma y no otras, y las partes no pueden proyectarse
  part_faulty: los datos de {part} tienen un fallo; inclúyalos como análisis para saber cuál
  remainder_of: "esto es lo que queda de {total} sin: {parts}"
  remainder_unpeopled: las regiones enumeradas reúnen a casi toda la población de {total}, así que estas tasas se calculan sobre su población completa

  undetermined_coefficients: los datos no determinan los coeficientes
  no_informative_cell: ninguna celda tiene a la vez recuento y población
  no_start: no se hallaron coeficientes que mantengan positivas todas las medias
  no_convergence: el ajuste no convergió
  row_out_of_range: la fila {row} tiene un recuento, una exposición o un peso negativo o infinito
  row_without_exposure: la fila {row} tiene recuento pero no exposición
  rates_of: tasas de {years}
  yearly_counts_of: recuentos anuales de {years}
  needs_periods_of_rates: necesita {needed} periodos de tasas para estimar su varianza, y tiene {has}
  needs_age_groups: necesita {needed} grupos de edad, y tiene {has}
  projected_below_fitted: first_projected_age es menor que first_fitted_age
  few_ages_above_first: hay muy pocos grupos de edad por encima de first_fitted_age o first_projected_age
  few_cases_for_cohort_model: "muy pocos casos: necesita un grupo de edad con una media de {cases} por periodo, y {groups} grupos de más edad"
  few_cases_for_cohorts: hay muy pocos casos para distinguir las cohortes de nacimiento
  effects_inseparable: los grupos de edad o las celdas ausentes impiden separar los efectos de edad, periodo y cohorte
  needs_consecutive_periods: necesita {needed} periodos consecutivos de {width} años, y tiene {has}
  link: enlace {link}
  base_periods: "{periods} periodos, {years} (p del ajuste = {p})"
  fitted_and_projected_ages: ajustado desde los {fitted} años, proyectado desde los {projected}
  empty_cohorts_left_out: se omiten las cohortes extremas sin casos
  average_trend: tendencia media
  recent_trend: tendencia reciente
  trend_with_curvature: "{trend} (p de la curvatura = {p})"
  trend_made_linear: "{trend}, linealizada"
  empty_end_cohort: la cohorte más antigua o la más joven no tiene casos, lo que distorsiona la deriva igual que en el paquete de R; quite first_fitted_age para que se omitan esas cohortes
  needs_single_years_not_periods: necesita años individuales, y los datos están en periodos más largos
  needs_years_with_counts: necesita {needed} años con recuentos, y tiene {has}
  few_cases_for_short_base: "muy pocos casos: necesita un grupo de edad mayor que 0-4 con una media de {cases} en cinco años y con casos en {needed} de los últimos {years} años"
  slope_by_age_polynomial: log-lineal con una pendiente de grado {degree} en la edad
  slope_by_cohort_polynomial: log-lineal con una pendiente de grado {degree} en la cohorte
  few_ages_for_cohorts: necesita {needed} grupos de edad con casos suficientes para distinguir cohortes de periodos, y tiene {has}
  cubic_effects: deriva con efectos cúbicos de periodo y cohorte
  log_linear_one_slope: log-lineal con una pendiente (modelo III)
  log_linear_slopes_by_age: log-lineal con pendientes por edad (modelo IV)
  linear_slopes_by_age: lineal con pendientes por edad (modelo II)
  linear_relative_slope: lineal con una pendiente relativa (modelo I)
  model_fitted_to: "{model}, ajustado a {years}"
  ages_held_at_rate: "se mantienen en su tasa de {years} años: edades {ages}"
  age_cohort_needs_five_years: eligió el modelo edad-cohorte, que necesita grupos de edad quinquenales
  few_cases_a_year: "muy pocos casos: ningún grupo de edad llega a una media de {cases} al año"
  needs_single_years: necesita años individuales
  horizon_too_long: proyecta como máximo {most} años, y se piden {wanted}
  age_drift_period_cohort: edad-deriva-periodo-cohorte
  age_cohort: edad-cohorte
  five_year_average: media quinquenal
  hybrid_no_trend: híbrido, sin tendencia
  hybrid_common_trend: híbrido, tendencia común
  hybrid_trends_by_age: híbrido, tendencias por edad
  poisson: Poisson
  negative_binomial: binomial negativa (theta = {theta})
  periods_of_years: "{periods} periodos de {width} años, {years}"
  fitted_from_age: ajustado desde los {age} años
  chosen_by_tests: elegido con p = {drift} para la deriva, {period} para el periodo y {cohort} para la cohorte
  empty_end_cohort_in_canproj: una cohorte extrema no tiene casos, lo que distorsiona la tendencia igual que en el paquete de R
  standard_without_weight: la población estándar no da peso a las edades {ages}
  model_with_mean: "{model} con media"
  model_with_drift: "{model} con deriva"
  random_walk: paseo aleatorio con deriva
  series_too_short: la serie es demasiado corta
  series_infinite: la serie tiene un valor infinito
  few_cases_for_curves: "muy pocos casos: ningún grupo de edad llega a una media de {cases}"
  no_rate_for_ages: no se conoce ninguna tasa de las edades {ages}
  ages_outside_held: las edades fuera de {ages} se mantienen en sus tasas de {years} años
  target_total_count: el recuento total
  target_counts_by_age: el recuento de cada edad
  target_closed_life_expectancy: la esperanza de vida dentro del rango de edades
  target_life_expectancy: la esperanza de vida
  index_not_adjusted: k(t) sin corregir
  index_matched: k(t) corregido para reproducir {target}
  needs_periods_to_fit: necesita {needed} periodos con datos en el tramo de ajuste, y tiene {has}
  no_rate_for_ages_in: no se conoce ninguna tasa de las edades {ages} en {years}
  no_decomposition: la descomposición en valores singulares del logaritmo de las tasas no convergió
  options_need_counts: los pesos, las correcciones dt y dxt y la elección del periodo por devianza necesitan recuentos, y los datos solo tienen tasas
  adjustment_unsolved: en algunos años ningún k(t) satisface la corrección {adjustment}, como ocurre cuando unas edades suben y otras bajan
  variance_explained: ajustado a {years}, explica el {percent}% de la varianza
  variance_explained_weighted: ajustado a {years} con las edades ponderadas por sus recuentos, explica el {percent}% de la varianza
  index_undetermined: "{adjustment}, porque {target} no lo determina"
  starts_from_fitted: parte de las tasas ajustadas
  starts_from_actual: parte de las tasas observadas
  noise_in_index: los intervalos incluyen el ruido de k(t)
  size_range: "{least} a {most}"
  first_neighbours: "{size} vecinos ({selector}) en el primer paso"
  first_bandwidth: ancho de banda {size} ({selector}) en el primer paso
  needs_pairs: necesita {needed} pares de periodos separados por {lag}, y tiene {has}
  no_rate_after_lag: no se conoce ninguna tasa de las edades {ages} en un periodo que siga a otro a una distancia de {lag}
  needs_past_forecasts: sus intervalos necesitan {needed} predicciones pasadas que puedan comprobarse, y hay {has}
  width_needs_fixed: "las opciones width y bandwidth: fixed deben darse juntas"
  neighbours_need_knn: "la opción neighbours necesita bandwidth: knn"
  semimetric_needs_ages: la semimétrica {semimetric} necesita {needed} grupos de edad con casos, y tiene {has}
  kernel_pairs: "{pairs} pares de curvas, distancia {semimetric}, núcleo {kernel}"
  needs_standardised_rates: necesita la tasa estandarizada de {needed} periodos, y tiene {has} en los que se conocen todas las edades
  few_cases_a_period: "muy pocos casos: menos de {cases} por periodo de media"
  no_case_at_future_ages: no se conoce ningún caso a las edades de la población futura
  no_standardised_rate: "no hay tasa estandarizada: {reason}"
  uneven_periods: los periodos son demasiado desiguales para formar una serie temporal
  arima_on_rate: "{model} del logaritmo de la tasa estandarizada; patrón por edad de {years}"
  no_components: los componentes principales no convergieron
  singular_spline: el spline de suavizado es singular
  few_years_for_components: quedan muy pocos años para predecir los componentes
  component_model: "{model} ({percent}%)"
  curves_never_change: las curvas no cambian nunca
  order_and_models: "orden {order}: {models}"
  years_set_aside: "se omiten los años atípicos ({years})"
  needs_known_rates: necesita {needed} periodos con tasas conocidas, y tiene {has}
  rising_from_needs_ages: rising_from necesita {needed} grupos de edad con casos, y hay {has}
  few_ages_to_smooth: hay muy pocas edades para suavizar
  rates_interpolated: "tasas ausentes interpoladas en el tiempo: {cells}"
  level_shift: salto de {size} en {year}
  permutation_test: prueba de permutaciones
  segment_failed: "edades {ages}: enlace {link}: {reason}"
  segment_and_link: "{ages} desde {year} ({link})"
  segment: "{ages} desde {year}"
  last_segments: "últimos segmentos según {selection}: edades {segments}"
  ages_held_at_mean: "muy pocos casos para una tendencia, así que se mantienen en su media de {years} años: edades {ages}"
  one_rate: una sola tasa
  age_by_period: edad, periodo y su producto
  tensor_spline: P-spline tensorial de edad y periodo
  walk_over_age: periodo y un paseo aleatorio de segundo orden sobre la edad
  spline_of_age: periodo y un B-spline cúbico de la edad
  no_case_to_fit: no hay casos en los años que deben ajustarse
  few_cases_over_periods: "muy pocos casos: necesita {cases} en {years}, repartidos en al menos {periods} periodos"
  needs_ages_with_cases: necesita casos en {needed} grupos de edad, y los tiene en {has}
  no_count_for_ages_in: no se conoce ningún recuento de las edades {ages} en {years}
  model_with_parameters: "{model}, ajustado a {years} con {parameters} parámetros efectivos"
  no_overdispersion: sin sobredispersión
  theta: theta {theta}
  misfit_count: "el modelo no se ajusta a esta serie: da un recuento de {fitted} para {years}, cuando se observó {observed}"
  misfit_rate: "el modelo no se ajusta a esta serie: da una tasa estandarizada de {fitted} para {years}, cuando se observó {observed}"
  needs_known_counts: necesita {needed} periodos con recuentos conocidos, y tiene {has}
  few_cases_in: "muy pocos casos: necesita {needed} en {years}, y tiene {has}"
  cases_in_one_period: todos los casos de {years} caen en un solo periodo, lo que no da ninguna tendencia
  cases_in_few_ages: los casos de {years} caen en muy pocos grupos de edad para distinguir la edad del periodo
  walk_deviations: "ajustado a {years}; desviaciones estándar: edad {age}, periodo {period}, cohorte {cohort}, celda {cell}"
  ages_inferred: no se conoce ningún recuento de las edades {ages} en {years}, así que sus tasas se infieren de otras edades
  no_posterior_mode: la búsqueda de la moda a posteriori no convergió

  residual_autocorrelation: Autocorrelación de los residuos, por edad
  residual_log_rates: Residuos del logaritmo de las tasas
  age_level: "a(x): media del logaritmo de la tasa"
  age_response: "b(x): respuesta al índice"
  index_and_forecast: "k(t): el índice y su predicción"
  line_forecast: predicción
  line_lower_limit: límite inferior del 95%
  line_upper_limit: límite superior del 95%
  curve_distances: Distancia de la curva de cada año a la última
  log_standardised_rate: Logaritmo de la tasa estandarizada
  line_observed: Observado
  line_one_step_ahead: Predicción a un paso
  line_forecast_rate: Predicción
  smoothed_log_rates: Logaritmo suavizado de las tasas
  component_scores: Puntuaciones del componente {number}
  line_component: componente {number}
  line_order: orden {number}
  mean_log_rate: Media del logaritmo de la tasa
  basis_functions: Funciones de base
  variance_shares: Proporción de la variación, por componente
  forecast_error: Error cuadrático integrado de predicción
  curve_depths: Profundidad de la curva de cada año
  line_mean: media
  line_share: proporción
  line_score: puntuación
  line_lower80: límite inferior del 80%
  line_upper80: límite superior del 80%
  line_modal_depth: profundidad modal
  line_cutoff: umbral
  line_outlying: atípico
  line_fraiman_muniz_depth: profundidad de Fraiman-Muniz
  age_effect: Tasa por edad en la cohorte de nacimiento central
  period_effect: Razón de tasas por periodo, descontada la tendencia
  cohort_effect: Razón de tasas por cohorte de nacimiento, frente a la central
  local_drift: Porcentaje de cambio anual por edad
  line_estimate: estimación
  line_lower95: límite inferior del 95%
  line_upper95: límite superior del 95%

  and_more: "{items} y {count} más"
  the_population: población
  the_rates: tasas
  the_counts: recuentos
  row_repeated: la fila de {years}, {ages}, está repetida; esta y las demás repeticiones se cuentan una sola vez
  unknown_ages: edades desconocidas
  ages: edades {ages}
  population_no_country: la población no indica país, y los recuentos tienen varios; se usa para todos, salvo que constants diga de cuál es
  population_no_sex: la población no indica sexo, y los recuentos tienen varios; se usa para todos, salvo que constants diga de cuál es
  add_population: añada una columna de población, o indique un archivo en population
  population_which: los recuentos no indican {key} y la población tiene {names}; diga cuál en constants
  population_other_name: "la población tiene otro nombre (relabel puede cambiarlo): {mismatch}"
  population_covers_none: la población no abarca ninguno de ellos
  populations_differ: se usa esta población, aunque la de {file} difiere de ella en un {share} en {years}
  populations_differ_slightly: donde dos archivos dan la población, difieren hasta en un {share}, y se usa {file}
  name_population: indique en population un archivo que la tenga
  or_set_ages: "{remedy}, o ponga ages: {ages}"
  no_exposure: los fallecimientos con exposición cero se toman como ausentes, por primera vez en {years} a la edad {ages}
  ages_unpeopled: no hay población para las edades {ages}; para hacer un informe, {remedy}
  population_unknown_age: la población de edad desconocida se reparte proporcionalmente
  its_age_groups: sus grupos de edad
  its_years: sus años
  total_differs: el total de {quantity} de {years}, edades {ages}, no es la suma de {parts}, que se usan en su lugar; otros totales también pueden diferir
  future_total_only: se omite una población futura que solo tiene un total para todas las edades
  ages_empty: las edades {ages} no tienen personas ni casos en ningún año, y se omiten
  summed_to_population: los recuentos se agrupan en las edades {ages}, para coincidir con los grupos de edad de la población
  summed_over_time: los recuentos se agrupan en las edades {ages}, porque los grupos de edad cambian con el tiempo
  undivided: "{ages} no está dividido en {years}"
  pyramid: "la pirámide de edades es inverosímil en {years}: {fault}; revise la población"
  pyramid_top_heavy: hay más personas de {ages} años que de cualquier edad menor de 60
  pyramid_flat: es casi plana, con tantas personas de {ages} años como de cualquier edad menor
  pyramid_oldest: hay demasiadas personas de {ages} años
  pyramid_spike: las edades {ages} se apartan mucho de las edades vecinas
  population_jumps: la población salta de {was} en {before} a {size} en {years}
  population_group_jumps: la población de {ages} años salta de {was} en {before} a {size} en {years}
  years_unpeopled: no hay población para {years}, que se omite
  population_interpolated: la población se interpola en {years}
  population_recovered: la población se deduce de los recuentos y las tasas, y no es más exacta que ellos
  population_guessed: donde un recuento de cero no informa de la población, esta se interpola a partir de otros años
  population_of_absent: la población de las edades sin fila en {years} se interpola a partir de otros años
  sum_one_group: la suma tiene un solo grupo de edad, porque es lo único que {member} comparte con los demás
  sum_shared_groups: la suma tiene los {count} grupos de edad que comparten sus miembros, hasta {ages}; {member} es el que menos tiene
  sum_years_left: no todos los miembros de la suma tienen datos de {years}, que se omite
  sum_future_extended: la población futura se extrapola desde {year}, porque no se aporta ninguna para {member}
  country_filled: "{country} no tiene datos de {years}, que se completa con su año más cercano"
  mostly_filled: en {years} la mayor parte de la población se completa con otros años, lo que aplana la tendencia
  sexes_summed: las cifras de ambos sexos son la suma de las de hombres y mujeres
  years_suppressed: todo está suprimido en {years}, que se omite
  years_total_only: solo hay un total para todas las edades en {years}, que se omite
  no_population: no hay población; {remedy}
  jump: los recuentos dan un salto en {years}
  jump_down: "{jump}, con un descenso del {share}"
  jump_up: "{jump}, con un aumento del {share}"
  jump_at_revision: "{jump} al introducirse la {revision}"
  jump_again: "{jump}, y de nuevo en {years}"
  jump_cause: "{jump}; pueden haber cambiado el registro, la codificación o el cribado"
  last_year_short: "el último año, {years}, parece incompleto: su recuento está un {share} por debajo de lo que sugieren los años anteriores"
  absent_zero: a las edades sin fila en {years} se les asigna un recuento de cero
  absent_undecided: algunas edades no tienen fila en {years}; un informe debe poner absent_rows en zero o missing
  years_lacking: no hay datos de {years}
  cells_missing: faltan datos de {quantity} en {years}; ahí no se muestran ni se evalúan totales, y los métodos usan las celdas conocidas
  cells_suppressed: hay datos de {quantity} suprimidos en {years}, que quedan como ausentes; ahí no se muestran ni se evalúan totales, y los métodos usan las celdas conocidas
  population_zero: un grupo de edad tiene población cero en {years}, así que no tiene tasa que estandarizar; ages o years pueden excluirlo
  many_unknown_ages: se desconoce la edad en el {share} de los recuentos
  no_known_age: ningún recuento tiene edad conocida, así que se omiten los de edad desconocida
  strata_counts: los recuentos son la suma de {count} estratos
  strata_suppressed: una suma falta siempre que uno de sus estratos está suprimido; una exportación con totales, o sin estratos, perdería menos
  strata_population: la población es la suma de {count} estratos
  strata_repeat: una población que se repite en varios estratos se cuenta una sola vez
  strata_short: algunos estratos no tienen filas para ciertas edades o años, por primera vez en {years}, y ahí no aportan nada al total de {quantity}; la suma es demasiado baja si esas filas se suprimieron
  strata_unmarked_total: el estrato «{label}» contiene las cifras de {quantity} de todos los demás, por lo que se toma como su total y no se les suma
  strata_exceed: los estratos de {years}, edades {ages}, suman más que su total de {quantity}, que es el que se usa
  sum_of: "{name} es la suma de: {members}"
  sum_leaves_out: "la suma omite lo que no tiene esa serie: {members}"
  unknown_age_dropped: "{count} de edad desconocida: no se incluyen"
  unknown_age_shared: "{count} de edad desconocida: se reparten en proporción a las edades conocidas"
  unknown_sex: "{count} de sexo desconocido: no se cuentan ni en hombres ni en mujeres"
  few_cases: menos de {count} casos
  one_case: "{count} caso"
  many_cases: "{count} casos"
  few_deaths: menos de {count} fallecimientos
  one_death: "{count} fallecimiento"
  many_deaths: "{count} fallecimientos"
  fiscal_years: "donde un año no se escribe completo, como en los ejes y las descargas, se nombra por su primera parte: {year} representa {label}"
  population_at_turn: la población a 1 de enero o a 31 de diciembre representa la de todo el año
  population_may_be_mean: "la población de un periodo se toma como sus personas-año; si es la de un año medio, las tasas son {years} veces más altas de lo debido"
  population_of_two_ends: la población de un año es la media de las de su inicio y su final
  population_of_one_end: la población de {years} es la de un solo extremo del año
  population_of_whom: "la población no indica sexo, y se supone que es de {sex}, como los recuentos; si es de ambos sexos las tasas son demasiado bajas, y si no, indíquelo en su ajuste constants"
  band_remainder: las edades {ages} son lo que queda de {band} sin los grupos más finos que contiene
  band_passed_over: el grupo {band} se sustituye por los grupos más finos que contiene, que dejan fuera las edades {ages}
  band_kept: se usa el grupo {band}, porque los grupos más finos que contiene dejarían un hueco
  rates_too_high: la tasa de las edades {ages} supera la de cualquier cáncer; compruebe que los recuentos no son tasas, y que la población está en personas-año, no en miles ni para un solo año de un periodo
  counted_from_list: los recuentos son de las filas de una lista, donde un año y una edad sin fila cuentan como cero
  malignant_only: no se cuentan los tumores benignos, in situ o de comportamiento incierto
  population_other_years: los recuentos son de {counted} y la población de {peopled}
  small_counts_shared: en {years} la fuente dejó en blanco los recuentos menores de 3, que se estiman a partir de los totales de todas las edades
  pending: todavía se está ajustando
  population_group_step: la población de {ages} años da un salto del {size} de {before} a {years}, más de lo que explica su tendencia
  population_rebased: desde {years}, la proyección de población se reescala por edad para que enlace con los años anteriores; tal como se aportó, {step}
  population_step: la población da un salto del {size} de {before} a {years}, más de lo que explica su tendencia
  population_step_remedy: "si la proyección de población tiene otra base, ponga \"future_population: rebase\" en el conjunto de datos, y si no, \"future_population: keep\""
  unit_of_period: una puede ser las personas-año de un periodo y la otra su media anual; véase population_is
  unit_scale: "dé los años posteriores en un archivo aparte, en population, con \"scale: {scale}\" a su lado, o conviértalos"
  unit_unknown: compruebe que ambas son de las mismas personas, o indique scale para el archivo de los años posteriores

script:
  observed: Observado
  excluded: Excluido
  smoothed: Suavizado
  projected: Proyectado
  earlier: Edición anterior
  scenario: Escenario
  scenarios: Escenarios
  trial: Pruebe un supuesto propio
  trial_annual_change: Cambio anual adicional, %
  trial_rate_ratio: Razón de tasas
  trial_from: Desde el año
  trial_phase_in: Años para alcanzar la razón
  trial_clear: Borrar
  trial_line: "Escenario: su propio supuesto"
  trial_hint: Indique un cambio anual, como −2, o una razón de tasas, como 0.9, para ver qué efecto tendría en la proyección.
  trial_range: "{name}: indique un número de {lower} a {upper}."
  trial_whole: "{name}: indique un número entero de {lower} a {upper}."
  trial_fewer: Con su supuesto, habría alrededor de {assumed} {events} al año en {when}, frente a los {projected} proyectados. En {until}, son {total} menos en total.
  trial_more: Con su supuesto, habría alrededor de {assumed} {events} al año en {when}, frente a los {projected} proyectados. En {until}, son {total} más en total.
  trial_rate: Con su supuesto, la tasa estandarizada por edad sería de alrededor de {assumed} por 100,000 en {when}, frente a una proyección de {projected}.
  withheld: suprimido
  not_known: Desconocido
  range: "{lower} a {upper}"
  interval: intervalo del {level}%
  lower80: límite inferior del 80%
  upper80: límite superior del 80%
  lower95: límite inferior del 95%
  upper95: límite superior del 95%
  unit: Unidad
  under: menos de {limit}
  or_more: "{limit} o más"
  log_scale: Escala logarítmica
  on_log_scale: "{unit}, escala logarítmica"
  all: Todo
  none: Nada
  nothing_to_show: No hay nada que mostrar con estas opciones.
  view: Vista
  chart: Gráfico
  map: Mapa
  map_hint: Señale un lugar, o use las teclas de flecha, para ver su cifra.
  table: Tabla
  chart_label: "Gráfico: {title}. Sus cifras están en la tabla."
  csv: CSV
  image: Imagen
  save_csv: Descargar los datos del gráfico en CSV
  save_image: Descargar el gráfico como imagen
  search: Buscar en los análisis
  search_hint: Buscar por localización, país o sexo
  rows_shown: Se muestran {shown} de {all}
  no_match: Nada coincide con la búsqueda.
  show_all: Mostrar todo ({count})
  about:
    status: Observado o proyectado
    title: Gráfico
    measure: Medida
    sex: Sexo
    ages: Edades
    standard: Población estándar de las tasas estandarizadas
    years: Años
    caution: Advertencia
    note: Nota
    source: Fuente
  standard: Las tasas estandarizadas usan la {standard}.
  caution_of: "{names}: {caution}"
  zero_on_log: Cero, que una escala logarítmica no puede mostrar
  search_common: cáncer cánceres tumor tumores neoplasia neoplasias de del en el la los las para y entre
proviso:
  assumed: "{figure} (supuesto, pues no se proyecta ninguna tendencia)"
  unscored: Aquí un error pasado excluye los años cuyas cifras se suprimen y puede ser demasiado bajo.
  no_trend: Aquí una proyección supone que no hay tendencia, así que lo que dice de un cambio en la tasa o en el riesgo no es un hallazgo.
  population_step: La población futura tiene en {when} un salto que su tendencia no explica, y los números proyectados lo incluyen.
  split_step: Las partes del envejecimiento y del tamaño incluyen el salto de la población.
