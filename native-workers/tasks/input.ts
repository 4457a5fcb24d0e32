export const inputTasks = {};
