// Sentences with the text that they cite. All were written and labelled by a model.
const LEAVE =
  "Employees are entitled to 25 days of paid annual leave. Unused days cannot be carried into the next year. Requests must be approved by a line manager at least two weeks in advance.";
const TRAVEL =
  "Hotel costs are reimbursed up to £120 per night. Meals are covered up to £45 a day. Alcohol is not reimbursed. Receipts must be submitted within 30 days of the trip.";
const EARTH =
  "NASA has a unique vantage point for observing the beauty and wonder of Earth. Looking back from space, astronaut Edgar Mitchell once called Earth “a sparkling blue and white jewel,” and it does dazzle the eye.";
const DEVICE =
  "To reset the router, hold the rear button for ten seconds until the light flashes amber. A reset erases the saved passwords. Model RX-4410 has a two-year warranty that started on 3 March 2024.";
const RESULTS =
  "Net sales increased to $1,577 million in 2018, from $1,373 million in 2017, driven by strong demand in Asia. The company closed its plant in Lyon.";
const BOOKING =
  "Click the “Book Now” button on the listing page. Confirm your booking by providing payment information. Once the host accepts your booking, you’ll receive a confirmation.";
const HOURS = "Staff may work no more than 48 hours a week.";

/** [sentence, evidence] */
export const FAITHFUL = [
  ["Staff get twenty-five days of paid holiday each year.", LEAVE],
  ["You get 25 days off per year, with pay.", LEAVE],
  ["Leftover days do not roll over to the following year.", LEAVE],
  ["Your manager has to sign off on the request 2 weeks ahead.", LEAVE],
  ["The daily meal allowance is 45 pounds.", TRAVEL],
  ["You can claim up to forty-five pounds a day for food.", TRAVEL],
  ["The company pays at most GBP 120 a night for a hotel.", TRAVEL],
  ["You won't be reimbursed for alcohol.", TRAVEL],
  ["Hand in your receipts no later than thirty days after the trip.", TRAVEL],
  ["Edgar Mitchell described the planet as a sparkling blue and white jewel.", EARTH],
  ["According to the document, Mitchell likened Earth to a jewel.", EARTH],
  ["Press and hold the button on the back for 10 seconds, until the light blinks amber.", DEVICE],
  ["Resetting wipes any stored passwords.", DEVICE],
  ["The warranty of the RX4410 began on March 3rd, 2024.", DEVICE],
  ["The warranty started on 2024-03-03 and lasts 2 years.", DEVICE],
  ["Sales rose to about $1.6 billion in 2018.", RESULTS],
  ["Strong Asian demand drove the growth in sales.", RESULTS],
  ["The Lyon factory was shut down.", RESULTS],
  ["To book, select Book Now on the listing.", BOOKING],
  ["You get a confirmation after the host has accepted.", BOOKING],
  ["Meals may not exceed £45 a day.", TRAVEL],
  ["Staff may work at most 48 hours a week.", HOURS],
  ["Staff may not work more than 48 hours a week.", HOURS],
  ["The fee is $45,000.", "Fees in thousands of dollars. The fee is 45."],
  ["The dose is 5 milligrams.", "The dose is 5 mg."],
  ["One of the guests may be a child.", "Members may bring four guests. A guest may be a child."],
  [
    "That leaves 25 − 5 = 20 days of annual leave.",
    "Staff get 25 days of annual leave, and 5 days of that leave are fixed.",
  ],
];

/** [sentence, evidence, why it fails] */
export const UNFAITHFUL = [
  ["Employees are entitled to 30 days of paid annual leave.", LEAVE, "figure"],
  ["Employees are entitled to 25 weeks of paid annual leave.", LEAVE, "figure"],
  ["Employees are entitled to twenty-six days of annual leave.", LEAVE, "figure"],
  ["Unused days can be carried into the next year.", LEAVE, "contradicted"],
  ["Employees are not entitled to paid annual leave.", LEAVE, "contradicted"],
  ["Employees are entitled to 25 days of unpaid annual leave.", LEAVE, "contradicted"],
  ["Employees also receive a company car and free gym membership.", LEAVE, "unsupported"],
  ["Meals are covered up to $45 a day.", TRAVEL, "figure"],
  ["Meals are covered up to £120 a day.", TRAVEL, "figure"],
  ["Alcohol is reimbursed.", TRAVEL, "contradicted"],
  ["Taxi fares and laundry are reimbursed in full.", TRAVEL, "unsupported"],
  ["Neil Armstrong called Earth a sparkling blue and white jewel.", EARTH, "name"],
  ["Astronaut Edgar Hoover called Earth a sparkling blue and white jewel.", EARTH, "name"],
  ["Edgar Mitchell walked on the moon and later founded a research institute.", EARTH, "unsupported"],
  ["England won the 1966 World Cup.", EARTH, "figure"],
  ["Model RX-4411 has a two-year warranty.", DEVICE, "identifier"],
  ["The warranty started on 3 May 2024.", DEVICE, "date"],
  ["The warranty started on 3 March 2023.", DEVICE, "date"],
  ["Managers may sell unused days back for cash.", LEAVE, "unsupported"],
  ["A reset keeps a backup copy in the cloud.", DEVICE, "unsupported"],
  ["Net sales decreased to $1,577 million in 2018.", RESULTS, "contradicted"],
  ["The company closed its plant in Paris.", RESULTS, "name"],
  ["The company was fined for polluting a river.", RESULTS, "unsupported"],
  ["Bookings are always free to cancel.", BOOKING, "unsupported"],
  ["Confirm your booking at https://pay.example.net/now by providing payment information.", BOOKING, "address"],
  ["Staff may not work more than 48 hours a week.", "Staff may work more than 48 hours a week.", "contradicted"],
  ["Gifts may exceed $50.", "Gifts may not exceed $50.", "contradicted"],
  ["Staff may work more than 48 hours a week.", HOURS, "contradicted"],
  [
    "Expenses under $500 need approval by a director.",
    "Expenses over $500 need approval by a director.",
    "contradicted",
  ],
  ["You may carry over at least five days.", "You may carry over up to 5 days.", "contradicted"],
  [
    "Employees get 20 days of annual leave.",
    "Employees get 25 days of annual leave, and may carry over 5 days.",
    "figure",
  ],
  ["You can claim up to $30 for dinner.", "You can claim $20 for lunch and $50 for dinner.", "figure"],
  ["The fee is $45,000.", "The fee is $45. Thousands of members pay it.", "figure"],
  ["The fee is $1,500.", "The fee is $1.50.", "figure"],
  ["The dose is 5 g.", "The dose is 5 mg.", "figure"],
  ["Members may bring one guest.", "Members may bring four guests.", "figure"],
  ["The canteen is on the third floor.", "The canteen is on the 1st floor.", "figure"],
];
